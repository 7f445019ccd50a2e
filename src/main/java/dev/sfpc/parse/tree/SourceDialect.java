package dev.sfpc.parse.tree;

/** The two ways to write SFP. */
public enum SourceDialect {
  CLASSIC,
  TYPED;

  /** Its name in a sentence. */
  public String word() {
    return this == CLASSIC ? "classic" : "typed";
  }

  public SourceDialect other() {
    return this == CLASSIC ? TYPED : CLASSIC;
  }
}
