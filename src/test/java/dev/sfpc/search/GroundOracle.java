package dev.sfpc.search;

import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Set;

/** What a ground task means, by the plainest means. */
final class GroundOracle {
  private GroundOracle() {}

  static boolean allHold(List<Rule> rules, long[] state) {
    return rules.stream().allMatch(rule -> rule.condition().holds(state));
  }

  static boolean allows(GroundTask task, Operator operator, long[] state) {
    return operator.precondition().holds(state)
        && allHold(task.invariants(), operator.apply(state));
  }

  static boolean isPlan(GroundTask task, List<Operator> plan) {
    long[] state = task.initialState();
    if (!allHold(task.invariants(), state)) {
      return false;
    }
    for (Operator operator : plan) {
      if (!allows(task, operator, state)) {
        return false;
      }
      state = operator.apply(state);
    }
    return allHold(task.goals(), state);
  }

  static long cost(List<Operator> plan) {
    return plan.stream().mapToLong(Operator::cost).sum();
  }

  static OptionalLong leastCost(GroundTask task) {
    PriorityQueue<Map.Entry<Long, long[]>> open = new PriorityQueue<>(Map.Entry.comparingByKey());
    Set<String> done = new HashSet<>();
    if (allHold(task.invariants(), task.initialState())) {
      open.add(Map.entry(0L, task.initialState()));
    }
    while (!open.isEmpty()) {
      long cost = open.peek().getKey();
      long[] state = open.remove().getValue();
      if (allHold(task.goals(), state)) {
        return OptionalLong.of(cost);
      } else if (done.add(Arrays.toString(state))) {
        for (Operator operator : task.operators()) {
          if (allows(task, operator, state)) {
            open.add(Map.entry(cost + operator.cost(), operator.apply(state)));
          }
        }
      }
    }
    return OptionalLong.empty();
  }
}
