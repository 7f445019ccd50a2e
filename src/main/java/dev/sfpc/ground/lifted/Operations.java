package dev.sfpc.ground.lifted;

import dev.sfpc.task.Comparison;
import dev.sfpc.task.Effect;
import dev.sfpc.task.Value;
import org.jspecify.annotations.Nullable;

/** Comparison and arithmetic on values. */
public final class Operations {
  private Operations() {}

  public static boolean isEquality(Comparison relation) {
    return relation == Comparison.EQUAL || relation == Comparison.NOT_EQUAL;
  }

  /** Whether the comparison has this truth exactly where its two sides are equal. */
  public static boolean meansEqual(Comparison relation, boolean truth) {
    return relation == (truth ? Comparison.EQUAL : Comparison.NOT_EQUAL);
  }

  public static boolean holds(Value left, Comparison relation, Value right) {
    if (isEquality(relation)) {
      return meansEqual(relation, left.equals(right));
    } else if (left instanceof Value.Int a && right instanceof Value.Int b) {
      return holds(a.value(), relation, b.value());
    }
    double difference = asDouble(left) - asDouble(right);
    return !Double.isNaN(difference) && holds((long) Math.signum(difference), relation, 0);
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

  /** What the effect makes of a value; null if that is no integer or the result overflows. */
  public static @Nullable Value adjust(Effect.Adjust effect, @Nullable Value value) {
    if (!(value instanceof Value.Int old)) {
      return null;
    }
    long operand = effect.operand();
    try {
      return new Value.Int(
          switch (effect.operation()) {
            case ADD -> Math.addExact(old.value(), operand);
            case SUBTRACT -> Math.subtractExact(old.value(), operand);
            case MULTIPLY -> Math.multiplyExact(old.value(), operand);
            case DIVIDE -> operand == -1 ? Math.negateExact(old.value()) : old.value() / operand;
          });
    } catch (ArithmeticException overflow) {
      return null;
    }
  }

  private static double asDouble(Value value) {
    if (value instanceof Value.Int integer) {
      return (double) integer.value();
    }
    return value instanceof Value.Real real ? real.value() : Double.NaN;
  }
}
