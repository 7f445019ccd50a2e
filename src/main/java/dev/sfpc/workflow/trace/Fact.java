package dev.sfpc.workflow.trace;

import org.jspecify.annotations.Nullable;

/** A statement about one variable. One that the plan never changes is a constant. */
public final class Fact extends Signal {
  static final Fact TRUE = new Fact(true, new int[0]);
  static final Fact FALSE = new Fact(false, new int[0]);

  private final boolean initially;
  private final int[] flips;
  private @Nullable Fact negation;

  private Fact(boolean initially, int[] flips) {
    this.initially = initially;
    this.flips = flips;
  }

  static Fact constant(boolean truth) {
    return truth ? TRUE : FALSE;
  }

  static Fact of(boolean initially, int[] flips) {
    return flips.length == 0 ? constant(initially) : new Fact(initially, flips);
  }

  /** This fact if {@code positive}, else its negation. */
  Fact signed(boolean positive) {
    if (positive) {
      return this;
    } else if (flips.length == 0) {
      return constant(!initially);
    } else if (negation == null) {
      negation = new Fact(!initially, flips);
    }
    return negation;
  }

  @Override
  public boolean holdsAt(int time) {
    return initially == (countBelow(flips, time) % 2 == 0);
  }

  @Override
  public int[] flips() {
    return flips;
  }

  @Override
  public int weight() {
    return 1;
  }
}
