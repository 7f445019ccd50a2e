package dev.sfpc.check.trace;

import java.util.Arrays;

/** The truth of a statement at each time of a plan. Two signals are equal only if identical. */
public abstract sealed class Signal permits FactSignal, ThresholdSignal {
  /** A step or time later than any. */
  public static final int NEVER = Integer.MAX_VALUE;

  /** The step that leads to time 0, which is to say none. */
  public static final int START = -1;

  static final int[] NO_STEPS = {};

  public abstract boolean holdsAt(int time);

  /** The steps that change its truth, ascending. Callers must not write to the array. */
  public abstract int[] flips();

  /** How many facts it is made of, counting shared ones each time, up to a large bound. */
  public abstract int size();

  abstract Signal negate();

  public final boolean holdsAtEnd() {
    return holdsAt(NEVER);
  }

  public final boolean isSteady() {
    return flips().length == 0;
  }

  /** The step that gave it the truth that it has at {@code time}, or {@link #START}. */
  public final int lastFlip(int time) {
    int passed = countBelow(flips(), time);
    return passed == 0 ? START : flips()[passed - 1];
  }

  /** The step that ends the truth that it has at {@code time}, or {@link #NEVER}. */
  public final int nextFlip(int time) {
    int passed = countBelow(flips(), time);
    return passed == flips().length ? NEVER : flips()[passed];
  }

  /** The first time from {@code from} on at which it has this truth, or {@link #NEVER}. */
  public final int firstTime(boolean truth, int from) {
    if (holdsAt(from) == truth) {
      return from;
    }
    int flip = nextFlip(from);
    return flip == NEVER ? NEVER : flip + 1;
  }

  /** Whether it has this truth whatever the steps do. */
  final boolean isAlways(boolean truth) {
    return equals(FactSignal.constant(truth));
  }

  final Signal signed(boolean positive) {
    return positive ? this : negate();
  }

  static int countBelow(int[] ascending, int bound) {
    int found = Arrays.binarySearch(ascending, bound);
    return found >= 0 ? found : -found - 1;
  }
}
