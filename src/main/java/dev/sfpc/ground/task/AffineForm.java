package dev.sfpc.ground.task;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A quantity as a constant, plus weights on conditions, plus multiples of numeric variables. */
public final class AffineForm {
  private final Map<Condition, Long> weights = new LinkedHashMap<>();
  private final Map<Integer, Long> coefficients = new HashMap<>();
  private long constant;

  private AffineForm() {}

  /** The form of {@code left - right}; null if that is not linear, or its numbers overflow. */
  public static @Nullable AffineForm ofDifference(Quantity left, Quantity right) {
    AffineForm form = new AffineForm();
    try {
      if (!form.add(left, 1, Conditions.TRUE) || !form.add(right, -1, Conditions.TRUE)) {
        return null;
      }
    } catch (ArithmeticException overflow) {
      return null;
    }
    form.weights.values().removeIf(weight -> weight == 0);
    form.coefficients.values().removeIf(coefficient -> coefficient == 0);
    return form;
  }

  /** Empty unless it is the same in every state. */
  public OptionalLong asConstant() {
    return weights.isEmpty() && coefficients.isEmpty()
        ? OptionalLong.of(constant)
        : OptionalLong.empty();
  }

  public long coefficient(int numericVariable) {
    return coefficients.getOrDefault(numericVariable, 0L);
  }

  /** The gate that says this is at least {@code least}; null if no gate can. */
  @Nullable Condition atLeast(long least) {
    List<Long> amounts = List.copyOf(weights.values());
    try {
      return coefficients.isEmpty()
          ? ScaledSum.of(List.copyOf(weights.keySet()), amounts::get)
              .atLeast(Math.subtractExact(least, constant))
          : null;
    } catch (ArithmeticException overflow) {
      return null;
    }
  }

  private boolean add(Quantity quantity, long factor, Condition guard) {
    if (quantity instanceof Quantity.Numeral numeral) {
      long amount = Math.multiplyExact(factor, numeral.value());
      if (Conditions.isTrue(guard)) {
        constant = Math.addExact(constant, amount);
      } else {
        weights.merge(guard, amount, Math::addExact);
      }
      return true;
    } else if (quantity instanceof Quantity.Fluent fluent) {
      coefficients.merge(fluent.variable(), factor, Math::addExact);
      return Conditions.isTrue(guard);
    } else if (quantity instanceof Quantity.Total total) {
      for (int i = 0; i < total.guards().size(); i++) {
        if (!add(total.amounts().get(i), factor, Conditions.and(guard, total.guards().get(i)))) {
          return false;
        }
      }
      return true;
    }
    return addCalculation((Quantity.Calculation) quantity, factor, guard);
  }

  private boolean addCalculation(Quantity.Calculation calculation, long factor, Condition guard) {
    Quantity left = calculation.left();
    Quantity right = calculation.right();
    return switch (calculation.operator()) {
      case ADD -> add(left, factor, guard) && add(right, factor, guard);
      case SUBTRACT -> add(left, factor, guard) && add(right, Math.negateExact(factor), guard);
      case MULTIPLY ->
          left instanceof Quantity.Numeral scale
              ? add(right, Math.multiplyExact(factor, scale.value()), guard)
              : right instanceof Quantity.Numeral other
                  && add(left, Math.multiplyExact(factor, other.value()), guard);
      case DIVIDE -> false;
    };
  }
}
