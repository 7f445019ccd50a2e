package dev.sfpc.ground.lifted;

import dev.sfpc.task.Arithmetic;
import dev.sfpc.task.Comparison;

/**
 * The integers that a term may come to; there are none if {@code least > most}.
 *
 * @param partial whether it may also come to something else, or to nothing
 */
public record Interval(long least, long most, boolean partial) {
  public static final Interval ANY = new Interval(Long.MIN_VALUE, Long.MAX_VALUE, true);
  public static final Interval NONE = new Interval(Long.MAX_VALUE, Long.MIN_VALUE, true);

  public static Interval of(long number) {
    return new Interval(number, number, false);
  }

  public boolean isEmpty() {
    return least > most;
  }

  public Interval union(Interval other) {
    return new Interval(
        Math.min(least, other.least), Math.max(most, other.most), partial || other.partial);
  }

  public Interval apply(Arithmetic operator, Interval other) {
    if (isEmpty() || other.isEmpty()) {
      return NONE;
    } else if (operator == Arithmetic.DIVIDE && other.least <= 0 && other.most >= 0) {
      return ANY;
    }
    try {
      Interval result = of(operator.apply(least, other.least));
      result = result.union(of(operator.apply(least, other.most)));
      result = result.union(of(operator.apply(most, other.least)));
      long last = operator.apply(most, other.most);
      return result.union(new Interval(last, last, partial || other.partial));
    } catch (ArithmeticException overflow) {
      return ANY;
    }
  }

  /** Whether the relation has this truth for some integer of each. */
  public boolean mayRelate(Comparison relation, boolean truth, Interval other) {
    return !isEmpty()
        && !other.isEmpty()
        && (ValueOrder.holds(least, relation, other.most) == truth
            || ValueOrder.holds(most, relation, other.least) == truth
            || (ValueOrder.holds(0, relation, 0) == truth
                && least <= other.most
                && other.least <= most));
  }
}
