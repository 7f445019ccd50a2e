package dev.sfpc.ground.compile;

import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.lifted.Paths;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The values that a term may have, each with the condition under which it has it.
 *
 * @param defined the condition under which it leads anywhere
 */
record Cases(Map<Value, Condition> byValue, Condition defined) {
  static Cases of(Term term, GroundScope scope, Paths paths, VariableTable variables) {
    Map<Value, List<Condition>> ways = new LinkedHashMap<>();
    List<Condition> nowhere = new ArrayList<>();
    paths.forEachValue(
        term,
        scope,
        (value, assumed) -> {
          variables.spend(1);
          (value == null ? nowhere : ways.computeIfAbsent(value, unused -> new ArrayList<>(1)))
              .add(variables.assumed(assumed, scope));
        });
    return merge(ways, nowhere);
  }

  /** Joins the ways to each value, and those that lead nowhere. */
  static Cases merge(Map<Value, List<Condition>> ways, List<Condition> nowhere) {
    Map<Value, Condition> byValue = new LinkedHashMap<>();
    ways.forEach((value, conditions) -> byValue.put(value, Conditions.any(conditions)));
    return new Cases(byValue, Conditions.not(Conditions.any(nowhere)));
  }

  Condition is(Value value) {
    return byValue.getOrDefault(value, Conditions.FALSE);
  }

  /** Where the term leads anywhere: its value passes the test. */
  Condition passes(Predicate<Value> test) {
    List<Condition> passing = new ArrayList<>();
    byValue.forEach(
        (value, condition) -> passing.add(test.test(value) ? condition : Conditions.FALSE));
    return Conditions.any(passing);
  }

  /** Whether one variable decides the value. */
  boolean isPlain() {
    return byValue.values().stream().allMatch(Literal.class::isInstance);
  }
}
