package dev.sfpc.ground.lifted;

import dev.sfpc.task.Comparison;
import dev.sfpc.task.Value;
import dev.sfpc.task.Versions;

/** Compares values. Numbers are ordered exactly, strings as versions, and nothing else at all. */
public final class ValueOrder {
  private ValueOrder() {}

  public static boolean holds(Value left, Comparison relation, Value right) {
    if (relation == Comparison.EQUAL || relation == Comparison.NOT_EQUAL) {
      return left.equals(right) == (relation == Comparison.EQUAL);
    } else if (left instanceof Value.Int a && right instanceof Value.Int b) {
      return holds(a.value(), relation, b.value());
    } else if (left instanceof Value.Text a && right instanceof Value.Text b) {
      return holds(Versions.compare(a.value(), b.value()), relation, 0);
    } else if (left instanceof Value.Real a && right instanceof Value.Real b) {
      return holds(Double.compare(a.value(), b.value()), relation, 0);
    } else if (left instanceof Value.Int a && right instanceof Value.Real b) {
      return holds(compare(a.value(), b.value()), relation, 0);
    }
    return left instanceof Value.Real a
        && right instanceof Value.Int b
        && holds(0, relation, compare(b.value(), a.value()));
  }

  public static boolean holds(long left, Comparison relation, long right) {
    return switch (relation) {
      case EQUAL -> left == right;
      case NOT_EQUAL -> left != right;
      case LESS -> left < right;
      case AT_MOST -> left <= right;
      case GREATER -> left > right;
      case AT_LEAST -> left >= right;
    };
  }

  // A real is never a whole number of 64 bits, so the two are not equal.
  private static int compare(long integer, double real) {
    return real <= -0x1p63 || integer > (long) Math.floor(real) ? 1 : -1;
  }
}
