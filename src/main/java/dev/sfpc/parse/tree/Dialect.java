package dev.sfpc.parse.tree;

/** The two ways to write SFP. */
public enum Dialect {
  CLASSIC,
  TYPED;

  public Dialect other() {
    return this == CLASSIC ? TYPED : CLASSIC;
  }
}
