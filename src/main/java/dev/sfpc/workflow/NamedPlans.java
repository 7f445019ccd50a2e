package dev.sfpc.workflow;

import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Workflows for the task of a SAS file, which has named operators, a goal and no invariants. */
public final class NamedPlans {
  private NamedPlans() {}

  /** The sequential workflow of the operators, or their first fault; never undecided. */
  public static Verdict sequential(GroundTask task, List<Operator> plan) {
    requirePlain(task);
    int[] state = task.initialState();
    for (int i = 0; i < plan.size(); i++) {
      Operator operator = plan.get(i);
      if (!operator.precondition().holds(state)) {
        String step = Replay.name(String.valueOf(i), name(operator));
        return new Verdict.Invalid(WorkflowMessage.FALSE_CONDITION.error(null, step), i);
      }
      operator.effects().stream()
          .filter(effect -> effect.when().holds(state))
          .toList()
          .forEach(effect -> state[effect.variable()] = effect.value());
    }
    for (Rule goal : task.goals()) {
      if (!goal.condition().holds(state)) {
        return new Verdict.Invalid(
            WorkflowMessage.GOAL_MISSED.error(goal.at()), Verdict.Invalid.NO_STEP);
      }
    }
    return new Verdict.Valid(new Workflow(false, steps(plan), true));
  }

  private static List<Step> steps(List<Operator> plan) {
    List<Step> steps = new ArrayList<>();
    for (Operator operator : plan) {
      steps.add(
          new Step(
              name(operator), Map.of(), Map.of(), Map.of(), operator.cost(), List.of(), List.of()));
    }
    return List.copyOf(steps);
  }

  private static String name(Operator operator) {
    return ((Operator.Named) operator.label()).name();
  }

  private static void requirePlain(GroundTask task) {
    if (!task.invariants().isEmpty()) {
      throw new IllegalArgumentException("a task with invariants needs its source to be replayed");
    }
  }
}
