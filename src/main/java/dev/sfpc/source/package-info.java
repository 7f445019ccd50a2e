/** Input text, positions in it, and the problems that point at them. */
package dev.sfpc.source;
