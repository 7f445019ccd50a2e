package dev.sfpc.testing;

import dev.sfpc.interpret.Interpreter;
import dev.sfpc.interpret.Run;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Set;

/** Solves small tasks by visiting every state, with the reference interpreter alone. */
public final class Exhaustive {
  private static final int MOST_STATES = 200_000;

  private record Node(Run run, long cost, long arrival, Node parent, Call call) {}

  private Exhaustive() {}

  /** The least cost of a plan; empty if there is no plan. */
  public static OptionalLong leastCost(PlanningTask task) {
    return cheapestPlan(task)
        .map(plan -> OptionalLong.of(cost(task, plan)))
        .orElse(OptionalLong.empty());
  }

  /** A plan of least cost; empty if there is no plan. Throws if the task is not small. */
  public static Optional<List<Call>> cheapestPlan(PlanningTask task) {
    Interpreter interpreter = new Interpreter(task);
    List<Call> calls = interpreter.calls();
    PriorityQueue<Node> open =
        new PriorityQueue<>(Comparator.comparingLong(Node::cost).thenComparingLong(Node::arrival));
    Set<Run> closed = new HashSet<>();
    long arrivals = 0;
    Run start = Run.start(interpreter);
    if (start != null) {
      open.add(new Node(start, 0, arrivals++, null, null));
    }
    while (!open.isEmpty()) {
      Node node = open.remove();
      if (!closed.add(node.run())) {
        continue;
      } else if (node.run().isComplete()) {
        return Optional.of(stepsTo(node));
      } else if (closed.size() > MOST_STATES) {
        throw new IllegalArgumentException("the task has more than " + MOST_STATES + " states");
      }
      for (Call call : calls) {
        Run next = node.run().after(call);
        if (next != null && !closed.contains(next)) {
          long cost = node.cost() + interpreter.cost(call);
          open.add(new Node(next, cost, arrivals++, node, call));
        }
      }
    }
    return Optional.empty();
  }

  public static boolean isPlan(PlanningTask task, List<Call> calls) {
    Run run = Run.start(new Interpreter(task));
    for (int i = 0; run != null && i < calls.size(); i++) {
      run = run.after(calls.get(i));
    }
    return run != null && run.isComplete();
  }

  public static long cost(PlanningTask task, List<Call> plan) {
    return plan.stream().mapToLong(new Interpreter(task)::cost).sum();
  }

  private static List<Call> stepsTo(Node last) {
    List<Call> plan = new ArrayList<>();
    for (Node node = last; node.parent() != null; node = node.parent()) {
      plan.add(node.call());
    }
    Collections.reverse(plan);
    return plan;
  }
}
