/** Runs the statements of one file, in either dialect, to build its tree of objects. */
package dev.sfpc.normalize.evaluate;
