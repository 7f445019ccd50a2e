/** Runs one grammar over one file, and builds its syntax tree as the statements go by. */
package dev.sfpc.parse.syntax;
