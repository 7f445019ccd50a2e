package dev.sfpc.parse.tree;

/** A comparison operator; classic {@code is} and {@code isnt} are the first two. */
public enum Relation {
  EQUAL,
  NOT_EQUAL,
  LESS,
  AT_MOST,
  GREATER,
  AT_LEAST
}
