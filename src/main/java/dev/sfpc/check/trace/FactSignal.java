package dev.sfpc.check.trace;

import org.jspecify.annotations.Nullable;

/**
 * A signal with no parts: as a rule a statement about one variable. The same steps flip it in every
 * order that keeps the order of each variable's changes, and of its {@link #sources}.
 */
public final class FactSignal extends Signal {
  static final FactSignal TRUE = new FactSignal(true, NO_STEPS, NO_STEPS);
  static final FactSignal FALSE = new FactSignal(false, NO_STEPS, NO_STEPS);

  private final boolean initially;
  private final int[] flips;
  private final int[] sources;
  private @Nullable FactSignal negation;

  private FactSignal(boolean initially, int[] flips, int[] sources) {
    this.initially = initially;
    this.flips = flips;
    this.sources = sources;
  }

  static FactSignal constant(boolean truth) {
    return truth ? TRUE : FALSE;
  }

  static FactSignal of(boolean initially, int[] flips) {
    return of(initially, flips, NO_STEPS);
  }

  static FactSignal of(boolean initially, int[] flips, int[] sources) {
    return flips.length == 0 && sources.length == 0
        ? constant(initially)
        : new FactSignal(initially, flips, sources);
  }

  /** For a statement about several variables, the steps that change any of them; else none. */
  public int[] sources() {
    return sources;
  }

  @Override
  FactSignal negate() {
    if (flips.length == 0 && sources.length == 0) {
      return constant(!initially);
    } else if (negation == null) {
      negation = new FactSignal(!initially, flips, sources);
      negation.negation = this;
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
  public int size() {
    return 1;
  }
}
