package dev.sfpc.eval.node;

import dev.sfpc.eval.store.Truth;
import dev.sfpc.task.Arithmetic;
import dev.sfpc.task.Comparison;

/**
 * The integers from {@code least} to {@code most}. The extremes of {@code long} stand for no bound.
 *
 * @param certain whether the term is sure to have an integer value at all
 */
record Interval(long least, long most, boolean certain) {
  static final Interval ANY = new Interval(Long.MIN_VALUE, Long.MAX_VALUE, false);

  static Interval of(long number) {
    return new Interval(number, number, true);
  }

  boolean isBounded() {
    return least != Long.MIN_VALUE && most != Long.MAX_VALUE;
  }

  String show(boolean upperEnd) {
    return least == most
        ? String.valueOf(least)
        : upperEnd ? "at most " + most : "at least " + least;
  }

  Interval orZero() {
    return new Interval(Math.min(0, least), Math.max(0, most), certain);
  }

  /** Every operation takes its extremes at the corners, unless the divisor may be zero. */
  Interval combine(Arithmetic operator, Interval other) {
    if (!isBounded()
        || !other.isBounded()
        || (operator == Arithmetic.DIVIDE && other.least <= 0 && other.most >= 0)) {
      return ANY;
    }
    try {
      long a = operator.apply(least, other.least);
      long b = operator.apply(least, other.most);
      long c = operator.apply(most, other.least);
      long d = operator.apply(most, other.most);
      return new Interval(
          Math.min(Math.min(a, b), Math.min(c, d)),
          Math.max(Math.max(a, b), Math.max(c, d)),
          certain && other.certain);
    } catch (ArithmeticException e) {
      return ANY;
    }
  }

  Truth relates(Comparison relation, Interval other) {
    if (!isBounded() || !other.isBounded()) {
      return Truth.MAYBE;
    }
    boolean mayBeLess = least < other.most;
    boolean mayBeMore = most > other.least;
    boolean mayBeEqual = least <= other.most && most >= other.least;
    boolean less =
        relation == Comparison.LESS
            || relation == Comparison.AT_MOST
            || relation == Comparison.NOT_EQUAL;
    boolean more =
        relation == Comparison.GREATER
            || relation == Comparison.AT_LEAST
            || relation == Comparison.NOT_EQUAL;
    boolean equal =
        relation == Comparison.EQUAL
            || relation == Comparison.AT_MOST
            || relation == Comparison.AT_LEAST;
    if (!((less && mayBeLess) || (more && mayBeMore) || (equal && mayBeEqual))) {
      return Truth.FALSE;
    }
    boolean mayFail = (!less && mayBeLess) || (!more && mayBeMore) || (!equal && mayBeEqual);
    return mayFail || !certain || !other.certain ? Truth.MAYBE : Truth.TRUE;
  }
}
