package dev.sfpc.translators;

import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;

/** The meaning of a ground task, by the plainest search there is. */
public final class StateSpace {
  /** A faulty export can have far more states than its task; that must fail, and not hang. */
  private static final int MOST_STATES = 50_000;

  private record Node(long[] state, long cost, Node parent, Operator last) {}

  private StateSpace() {}

  public static boolean allHold(List<Rule> rules, long[] state) {
    return rules.stream().allMatch(rule -> rule.condition().holds(state));
  }

  public static Optional<long[]> successor(GroundTask task, long[] state, Operator operator) {
    return operator.precondition().holds(state)
        ? Optional.of(operator.apply(state)).filter(next -> allHold(task.invariants(), next))
        : Optional.empty();
  }

  public static boolean isPlan(GroundTask task, List<Operator> plan) {
    Optional<long[]> state =
        Optional.of(task.initialState()).filter(start -> allHold(task.invariants(), start));
    for (Operator operator : plan) {
      state = state.flatMap(before -> successor(task, before, operator));
    }
    return state.filter(end -> allHold(task.goals(), end)).isPresent();
  }

  public static long cost(List<Operator> plan) {
    return plan.stream().mapToLong(Operator::cost).sum();
  }

  public static Optional<List<Operator>> cheapestPlan(GroundTask task) {
    PriorityQueue<Node> open = new PriorityQueue<>(Comparator.comparingLong(Node::cost));
    if (allHold(task.invariants(), task.initialState())) {
      open.add(new Node(task.initialState(), 0, null, null));
    }
    Set<LongArrayList> closed = new HashSet<>();
    while (!open.isEmpty()) {
      Node node = open.remove();
      if (allHold(task.goals(), node.state)) {
        List<Operator> plan = new ArrayList<>();
        for (Node each = node; each.parent != null; each = each.parent) {
          plan.add(0, each.last);
        }
        return Optional.of(plan);
      } else if (closed.size() > MOST_STATES) {
        throw new AssertionError("more states than a small task can have");
      } else if (closed.add(LongArrayList.from(node.state))) {
        for (Operator operator : task.operators()) {
          successor(task, node.state, operator)
              .ifPresent(
                  next -> open.add(new Node(next, node.cost + operator.cost(), node, operator)));
        }
      }
    }
    return Optional.empty();
  }
}
