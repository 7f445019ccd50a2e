package dev.sfpc.explain;

import dev.sfpc.ground.lifted.GroundMessage;
import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.reach.Allowance;
import dev.sfpc.ground.reach.Reachability;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.SizeLimit;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Problem;
import dev.sfpc.source.Span;
import dev.sfpc.task.Action;
import dev.sfpc.task.Formula;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds the actions that can never run, and the goals that no action can bring about. */
public final class Warnings {
  private Warnings() {}

  /**
   * One warning for each definition of which no object's action can run, and one for each attribute
   * with goals that are out of reach. A goal that holds at the start needs no action, and gets
   * none. A task that is too large to ground gets no warnings.
   *
   * @throws BadInput for a cost out of range, or a comparison that always overflows
   */
  public static List<Problem> of(PlanningTask task, Deadline deadline) {
    try {
      Impossibilities impossibilities =
          new Impossibilities(task, Reachability.of(task, Allowance.GLANCE, deadline));
      return Stream.concat(
              idleActions(task, impossibilities), unreachableGoals(task, impossibilities))
          .toList();
    } catch (BadInput fault) {
      String message = fault.problems().get(0).message();
      if (message.equals(SizeLimit.GROUND_ACTIONS.template())
          || message.equals(SizeLimit.GROUND_SIZE.template())) {
        return List.of();
      }
      throw fault;
    }
  }

  private static Stream<Problem> idleActions(PlanningTask task, Impossibilities impossibilities) {
    Map<Span, Action> idle = new LinkedHashMap<>();
    task.actions().forEach(action -> idle.putIfAbsent(action.procedure().at(), action));
    impossibilities.runnable().forEach(procedure -> idle.remove(procedure.at()));
    return idle.values().stream()
        .map(
            action ->
                withHints(
                    GroundMessage.NEVER_RUNS.warning(
                        action.procedure().at(), action.procedure().name()),
                    impossibilities.whyBlocked(action)));
  }

  private static Stream<Problem> unreachableGoals(
      PlanningTask task, Impossibilities impossibilities) {
    Map<Object, List<Requirement>> byAttribute = new LinkedHashMap<>();
    for (Requirement goal : task.goals()) {
      if (impossibilities.impossiblePart(goal.formula(), GroundScope.EMPTY, goal.at()) != null) {
        Object attribute =
            goal.formula() instanceof Formula.Compare compare
                    && compare.left() instanceof Term.Select select
                ? select.name()
                : goal.at();
        byAttribute.computeIfAbsent(attribute, unused -> new ArrayList<>()).add(goal);
      }
    }
    return byAttribute.values().stream().map(goals -> unreachable(goals, impossibilities));
  }

  private static Problem unreachable(List<Requirement> goals, Impossibilities impossibilities) {
    Requirement first = goals.get(0);
    Part part =
        Objects.requireNonNull(
            impossibilities.impossiblePart(first.formula(), GroundScope.EMPTY, first.at()));
    Problem problem =
        withHints(
            GroundMessage.UNCHANGEABLE_GOAL.warning(first.at(), part.spell()),
            impossibilities.why(part, first.at()));
    return goals.size() == 1
        ? problem
        : problem.withHint(
            "In all, " + goals.size() + " goals on this attribute are out of reach.");
  }

  private static Problem withHints(Problem problem, List<String> hints) {
    return new Problem(problem.severity(), problem.at(), problem.message(), hints);
  }
}
