package dev.sfpc.parse.tree;

/** The two ways to write SFP. */
public enum Dialect {
  CLASSIC,
  TYPED;

  /** Its name in a sentence. */
  public String word() {
    return this == CLASSIC ? "classic" : "typed";
  }

  public Dialect other() {
    return this == CLASSIC ? TYPED : CLASSIC;
  }
}
