package dev.sfpc.ground.compile;

import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.ScaledSum;
import dev.sfpc.task.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Conditions on how many members of a range pass a test. Its gates share one sum. */
final class CountGates {
  private final List<Value> members;
  private final BiFunction<Value, Boolean, Condition> test;

  private final Map<Boolean, ScaledSum> outcomes = new HashMap<>(2);

  /** Given a member and a truth, {@code test} is the condition under which it passes, or fails. */
  CountGates(List<Value> members, BiFunction<Value, Boolean, Condition> test) {
    this.members = members;
    this.test = test;
  }

  /** The condition that at least {@code number} pass, or with a false truth, that fewer do. */
  Condition atLeast(long number, boolean truth) {
    long needed = truth ? number : members.size() - number + 1;
    if (needed <= 0 || needed > members.size()) {
      return Conditions.constant(needed <= 0);
    }
    return outcomes(truth).atLeast(needed);
  }

  private ScaledSum outcomes(boolean truth) {
    ScaledSum sum = outcomes.get(truth);
    if (sum == null) {
      sum =
          ScaledSum.of(
              members.stream().map(member -> test.apply(member, truth)).toList(), index -> 1);
      outcomes.put(truth, sum);
    }
    return sum;
  }
}
