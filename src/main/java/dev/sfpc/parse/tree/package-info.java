/** The one syntax tree that both dialects become. */
package dev.sfpc.parse.tree;
