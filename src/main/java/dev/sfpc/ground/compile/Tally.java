package dev.sfpc.ground.compile;

import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.task.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** Conditions on how many members of a range pass a test. Asking twice gives the same gate. */
final class Tally {
  private final List<Value> members;
  private final BiFunction<Value, Boolean, Condition> test;
  private final Variables variables;
  private final Map<Boolean, List<Condition>> outcomes = new HashMap<>(2);
  private final Map<Long, Condition> gates = new HashMap<>(2);

  /** Given a member and a truth, {@code test} is the condition under which it passes, or fails. */
  Tally(List<Value> members, BiFunction<Value, Boolean, Condition> test, Variables variables) {
    this.members = members;
    this.test = test;
    this.variables = variables;
  }

  /** The condition that at least {@code number} pass, or with a false truth, that fewer do. */
  Condition atLeast(long number, boolean truth) {
    long needed = truth ? number : members.size() - number + 1;
    if (needed <= 0 || needed > members.size()) {
      return Conditions.constant(needed <= 0);
    }
    return gates.computeIfAbsent(
        truth ? needed : -needed,
        key -> {
          variables.spend(members.size() / 8);
          return Conditions.atLeast(needed, outcomes(truth));
        });
  }

  private List<Condition> outcomes(boolean truth) {
    return outcomes.computeIfAbsent(
        truth, key -> members.stream().map(member -> test.apply(member, truth)).toList());
  }
}
