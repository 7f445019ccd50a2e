package dev.sfpc.ground;

import dev.sfpc.ground.compile.Draft;
import dev.sfpc.ground.compile.Formulas;
import dev.sfpc.ground.compile.Globals;
import dev.sfpc.ground.compile.Operators;
import dev.sfpc.ground.compile.Trajectories;
import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.reach.Allowance;
import dev.sfpc.ground.reach.Reachability;
import dev.sfpc.ground.reach.TooManyValues;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.SizeLimit;
import dev.sfpc.task.NestedQuantifiers;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Requirement;

/** Turns a task into one over numbered variables, with the same plans at the same costs. */
public final class Grounder {
  private Grounder() {}

  /**
   * Grounds the task. Global constraints narrow the domains, so the result may lack rules that it
   * no longer needs: dropping one of its rules is not the same as dropping a source statement.
   *
   * @throws BadInput past a limit on size
   */
  public static GroundTask ground(PlanningTask task, Deadline deadline) {
    NestedQuantifiers.check(task, true);
    return compile(task, Reachability.of(task, Allowance.SEARCH, deadline));
  }

  /**
   * The same for an export, with no numeric variable and no inequality.
   *
   * @throws BadInput also for a counter with too many values to list, and for too great costs
   */
  public static GroundTask groundFinite(PlanningTask task, Deadline deadline) {
    NestedQuantifiers.check(task, true);
    GroundTask ground = compile(task, reachFinite(task, deadline));
    long costs = 0;
    for (Operator operator : ground.operators()) {
      if (operator.label() instanceof Operator.CallOrigin step) {
        costs += operator.cost();
        SizeLimit.COST_SUM.check(costs, step.call().action().procedure().at());
      }
    }
    return ground;
  }

  /** Compiles the task over what was reached in it, or in the same task with fewer constraints. */
  public static GroundTask compile(PlanningTask task, Reachability.ReachedCalls reached) {
    Formulas formulas = new Formulas(reached);
    Draft draft = new Draft(formulas.variables(), Operators.of(reached.calls(), formulas));
    Trajectories.addTo(draft, task.trajectories(), formulas);
    Globals.addTo(draft, task, formulas);
    for (Requirement goal : task.goals()) {
      draft.addGoal(formulas.statement(goal.formula(), GroundScope.EMPTY, goal.at()), goal.at());
    }
    return draft.build();
  }

  private static Reachability.ReachedCalls reachFinite(PlanningTask task, Deadline deadline) {
    try {
      return Reachability.of(task, Allowance.EXPORT, deadline);
    } catch (TooManyValues atFirstSight) {
      try {
        return Reachability.of(
            task,
            Allowance.EXPORT.within(CounterLimits.of(ground(task, deadline), deadline)),
            deadline);
      } catch (TooManyValues still) {
        throw still.refusal();
      }
    }
  }
}
