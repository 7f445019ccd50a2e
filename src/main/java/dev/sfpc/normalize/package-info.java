/** Turns syntax trees into a task: evaluates the files, lays them together, and binds the names. */
package dev.sfpc.normalize;
