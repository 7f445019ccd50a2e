/** The tree of objects that a file evaluates to, with its types and this stage's diagnostics. */
package dev.sfpc.normalize.model;
