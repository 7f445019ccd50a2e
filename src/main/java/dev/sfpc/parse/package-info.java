/** Source files to one syntax tree: which dialect they are in, and what they include. */
package dev.sfpc.parse;
