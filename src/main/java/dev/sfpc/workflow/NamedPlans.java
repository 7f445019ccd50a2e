package dev.sfpc.workflow;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.limits.Deadline;
import dev.sfpc.workflow.order.DataFlow;
import dev.sfpc.workflow.order.Demand;
import dev.sfpc.workflow.order.Precedence;
import dev.sfpc.workflow.order.Proof;
import dev.sfpc.workflow.order.Scheduler;
import java.util.ArrayList;
import java.util.HashSet;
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
    return new Verdict.Valid(workflow(plan));
  }

  /** A parallel workflow, and the operator of each of its steps. */
  public record Arranged(Workflow workflow, List<Operator> operators) {}

  /** The parallel workflow of operators that {@link #sequential} accepts. */
  public static Arranged parallel(GroundTask task, List<Operator> plan, Deadline deadline) {
    Scheduler.Schedule schedule = Scheduler.schedule(plan.size(), demands(task, plan), deadline);
    return new Arranged(
        Parallelizer.arrange(workflow(plan), schedule),
        schedule.origins().stream().map(plan::get).toList());
  }

  /** Valid if the steps are a plan as listed, and read and write the same in every other order. */
  public static Verdict prove(GroundTask task, Arranged arranged, Deadline deadline) {
    Verdict listed = sequential(task, arranged.operators());
    if (!(listed instanceof Verdict.Valid)) {
      return listed;
    }
    Precedence order = Validator.precedence(arranged.workflow());
    return Proof.meets(demands(task, arranged.operators()), order, deadline)
        ? new Verdict.Valid(arranged.workflow())
        : new Verdict.Undecided(WorkflowMessage.UNDECIDED.error(null));
  }

  private static List<Demand> demands(GroundTask task, List<Operator> plan) {
    requirePlain(task);
    DataFlow flow = new DataFlow(task.variables().size());
    List<Demand> demands = new ArrayList<>();
    for (Operator operator : plan) {
      IntArrayList reads = new IntArrayList();
      IntArrayList writes = new IntArrayList();
      addVariables(operator.precondition(), reads);
      for (Assignment effect : operator.effects()) {
        addVariables(effect.when(), reads);
        writes.add(effect.variable());
      }
      demands.add(flow.next(reads, writes));
    }
    return demands;
  }

  private static void addVariables(Condition condition, IntArrayList variables) {
    Conditions.forEachLiteral(
        condition, new HashSet<>(), literal -> variables.add(literal.variable()));
  }

  private static Workflow workflow(List<Operator> plan) {
    List<Step> steps = new ArrayList<>();
    for (Operator operator : plan) {
      steps.add(
          new Step(
              name(operator), Map.of(), Map.of(), Map.of(), operator.cost(), List.of(), List.of()));
    }
    return new Workflow(false, List.copyOf(steps), true);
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
