package dev.sfpc.ground.lifted;

import dev.sfpc.task.Arithmetic;
import dev.sfpc.task.Comparison;

/**
 * The integers that a term may come to; there are none if {@code least > most}.
 *
 * @param partial whether it may also come to something else, or to nothing
 */
public record IntegerRange(long least, long most, boolean partial) {
  public static final IntegerRange ANY = new IntegerRange(Long.MIN_VALUE, Long.MAX_VALUE, true);
  public static final IntegerRange NONE = new IntegerRange(Long.MAX_VALUE, Long.MIN_VALUE, true);

  public static IntegerRange of(long number) {
    return new IntegerRange(number, number, false);
  }

  public boolean isEmpty() {
    return least > most;
  }

  public IntegerRange union(IntegerRange other) {
    return new IntegerRange(
        Math.min(least, other.least), Math.max(most, other.most), partial || other.partial);
  }

  public IntegerRange apply(Arithmetic operator, IntegerRange other) {
    if (isEmpty() || other.isEmpty()) {
      return NONE;
    } else if (operator == Arithmetic.DIVIDE && other.least <= 0 && other.most >= 0) {
      return ANY;
    }
    try {
      IntegerRange result = of(operator.apply(least, other.least));
      result = result.union(of(operator.apply(least, other.most)));
      result = result.union(of(operator.apply(most, other.least)));
      long last = operator.apply(most, other.most);
      return result.union(new IntegerRange(last, last, partial || other.partial));
    } catch (ArithmeticException overflow) {
      return ANY;
    }
  }

  /** Whether the relation has this truth for some integer of each. */
  public boolean mayRelate(Comparison relation, boolean truth, IntegerRange other) {
    return !isEmpty()
        && !other.isEmpty()
        && (ValueOrder.holds(least, relation, other.most) == truth
            || ValueOrder.holds(most, relation, other.least) == truth
            || (ValueOrder.holds(0, relation, 0) == truth
                && least <= other.most
                && other.least <= most));
  }
}
