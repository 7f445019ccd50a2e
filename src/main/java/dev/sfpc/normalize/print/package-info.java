/** Prints a specification in the JSON shape of its dialect, or a state as plain values. */
package dev.sfpc.normalize.print;
