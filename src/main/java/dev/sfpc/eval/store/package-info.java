/** Values as numbers, the variables that hold them, and who reads which. */
package dev.sfpc.eval.store;
