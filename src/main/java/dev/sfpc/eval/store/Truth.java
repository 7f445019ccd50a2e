package dev.sfpc.eval.store;

/** A truth value of Kleene's logic, for a state that is only partly known. */
public enum Truth {
  FALSE,
  MAYBE,
  TRUE;

  public static Truth of(boolean holds) {
    return holds ? TRUE : FALSE;
  }

  /** This value if {@code positive}, else its negation. */
  public Truth signed(boolean positive) {
    return positive || this == MAYBE ? this : of(this == FALSE);
  }

  public Truth and(Truth other) {
    return compareTo(other) <= 0 ? this : other;
  }
}
