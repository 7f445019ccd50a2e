package dev.sfpc.ground.task;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Replaces the literals and numeric variables of conditions, and folds the result. */
public class Substitution {
  private final Function<Literal, Condition> literals;
  private final IntFunction<Quantity> fluents;

  /** Keeps large shared sums shared. */
  private final Map<WeightedSum, ScaledSum> done = new HashMap<>(2);

  public Substitution(Function<Literal, Condition> literals) {
    this(literals, Quantity.Fluent::new);
  }

  public Substitution(Function<Literal, Condition> literals, IntFunction<Quantity> fluents) {
    this.literals = literals;
    this.fluents = fluents;
  }

  public final Condition apply(Condition condition) {
    if (condition instanceof Literal literal) {
      return literals.apply(literal);
    }
    return condition instanceof Gate gate ? gate(gate) : inequality((Inequality) condition);
  }

  public final Quantity apply(Quantity quantity) {
    if (quantity instanceof Quantity.Fluent fluent) {
      return fluents.apply(fluent.variable());
    } else if (quantity instanceof Quantity.Calculation calculation) {
      return Quantity.of(
          apply(calculation.left()), calculation.operator(), apply(calculation.right()));
    } else if (quantity instanceof Quantity.Total total) {
      return Quantity.total(
          total.guards().stream().map(this::apply).toList(),
          total.amounts().stream().map(this::apply).toList());
    }
    return quantity;
  }

  protected Condition inequality(Inequality inequality) {
    return inequality.map(this::apply);
  }

  protected Condition gate(Gate gate) {
    WeightedSum sum = gate.sum();
    if (!sum.isLarge() && (gate.isConjunction() || gate.isDisjunction())) {
      return junction(gate);
    }
    ScaledSum result = sum.isLarge() ? done.get(sum) : null;
    if (result == null) {
      List<Condition> parts = new ArrayList<>(gate.parts().size());
      for (Condition part : gate.parts()) {
        parts.add(apply(part));
      }
      result =
          parts.equals(gate.parts()) ? new ScaledSum(0, 1, sum) : ScaledSum.of(parts, sum::weight);
      if (sum.isLarge()) {
        done.put(sum, result);
      }
    }
    return result.base() == 0 && result.sum().equals(sum) && result.unit() == 1
        ? gate
        : result.atLeast(gate.needed());
  }

  private Condition junction(Gate gate) {
    List<Condition> parts = new ArrayList<>(gate.parts().size());
    for (Condition part : gate.parts()) {
      Condition result = apply(part);
      if (gate.isConjunction() ? Conditions.isFalse(result) : Conditions.isTrue(result)) {
        return result;
      }
      parts.add(result);
    }
    return parts.equals(gate.parts())
        ? gate
        : gate.isConjunction() ? Conditions.all(parts) : Conditions.any(parts);
  }
}
