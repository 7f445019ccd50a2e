package dev.sfpc.interpret;

import dev.sfpc.task.Comparison;
import dev.sfpc.task.Value;
import dev.sfpc.task.Versions;
import java.math.BigDecimal;
import java.util.List;

/** What holds between values, whatever the state. */
public final class Relations {
  private Relations() {}

  public static boolean holds(Value left, Comparison relation, Value right) {
    if (relation == Comparison.EQUAL || relation == Comparison.NOT_EQUAL) {
      return left.equals(right) == (relation == Comparison.EQUAL);
    } else if (left instanceof Value.Int a && right instanceof Value.Int b) {
      return holds(a.value(), relation, b.value());
    } else if (left instanceof Value.Text a && right instanceof Value.Text b) {
      return holds(Versions.compare(a.value(), b.value()), relation, 0);
    }
    return isNumber(left) && isNumber(right) && holds(sign(left, right), relation, 0);
  }

  static boolean holds(long left, Comparison relation, long right) {
    return switch (relation) {
      case EQUAL -> left == right;
      case NOT_EQUAL -> left != right;
      case LESS -> left < right;
      case AT_MOST -> left <= right;
      case GREATER -> left > right;
      case AT_LEAST -> left >= right;
    };
  }

  /** The distinct members of a set, vector or array; any other value has none. */
  public static List<Value> members(Value value) {
    if (value instanceof Value.ListOf vector) {
      return vector.members().stream().distinct().toList();
    }
    return value instanceof Value.SetOf set ? set.members() : List.of();
  }

  private static boolean isNumber(Value value) {
    return value instanceof Value.Int || value instanceof Value.Real;
  }

  // Doubles cannot tell large integers apart, and decimals cannot hold an infinity.
  private static int sign(Value left, Value right) {
    int rough = Double.compare(approximate(left), approximate(right));
    return rough != 0 || left.equals(right) ? rough : exact(left).compareTo(exact(right));
  }

  private static double approximate(Value number) {
    return number instanceof Value.Int whole
        ? (double) whole.value()
        : ((Value.Real) number).value();
  }

  private static BigDecimal exact(Value number) {
    return number instanceof Value.Int whole
        ? BigDecimal.valueOf(whole.value())
        : new BigDecimal(((Value.Real) number).value());
  }
}
