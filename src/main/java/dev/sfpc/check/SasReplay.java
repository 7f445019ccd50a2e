package dev.sfpc.check;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.check.order.Claim;
import dev.sfpc.check.order.Demand;
import dev.sfpc.check.order.Listing;
import dev.sfpc.check.order.OrderProof;
import dev.sfpc.check.trace.Signal;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.limits.Deadline;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** Workflows for the task of a SAS file, which has named operators, a goal and no invariants. */
public final class SasReplay {
  private SasReplay() {}

  /** The sequential workflow of the operators, or their first fault; never undecided. */
  public static Verdict sequential(GroundTask task, List<Operator> plan) {
    requirePlain(task);
    long[] state = task.initialState();
    for (int i = 0; i < plan.size(); i++) {
      Operator operator = plan.get(i);
      if (!operator.precondition().holds(state)) {
        String step = Replay.name(String.valueOf(i), name(operator));
        return new Verdict.Rejected(CheckMessage.FALSE_CONDITION.error(null, step), i);
      }
      operator.effects().stream()
          .filter(effect -> effect.when().holds(state))
          .toList()
          .forEach(effect -> state[effect.variable()] = effect.value());
      task.axioms().derive(state);
    }
    for (Rule goal : task.goals()) {
      if (!goal.condition().holds(state)) {
        return new Verdict.Rejected(
            CheckMessage.GOAL_MISSED.error(goal.at()), Verdict.Rejected.NO_STEP);
      }
    }
    return new Verdict.Accepted(workflow(plan));
  }

  /** Keeps the writers of each variable in their order, and each reader between the same two. */
  public static List<Claim> claims(GroundTask task, List<Operator> plan) {
    requirePlain(task);
    int[] writers = new int[task.variables().size()];
    Arrays.fill(writers, Signal.START);
    Map<Integer, List<Integer>> readers = new HashMap<>();
    List<Claim> claims = new ArrayList<>();
    for (int step = 0; step < plan.size(); step++) {
      Operator operator = plan.get(step);
      IntArrayList reads = new IntArrayList();
      addVariables(task, operator.precondition(), reads);
      operator.effects().forEach(effect -> addVariables(task, effect.when(), reads));
      List<Demand> demands = new ArrayList<>();
      for (int variable : reads.toArray()) {
        demands.add(Demand.before(writers[variable], step));
        readers.computeIfAbsent(variable, key -> new ArrayList<>()).add(step);
      }
      for (Assignment effect : operator.effects()) {
        demands.add(Demand.before(writers[effect.variable()], step));
        for (int reader : readers.getOrDefault(effect.variable(), List.of())) {
          demands.add(Demand.before(reader, step));
        }
        readers.remove(effect.variable());
        writers[effect.variable()] = step;
      }
      claims.add(new Claim(Demand.all(demands), null));
    }
    return claims;
  }

  /** The parallel workflow of a plan that {@link #sequential} accepts, if it meets its claims. */
  public static Verdict prove(
      GroundTask task, List<Operator> plan, Listing listing, Deadline deadline) {
    return listing.order().size() == plan.size()
            && OrderProof.doubts(claims(task, plan), listing, deadline).isEmpty()
        ? new Verdict.Accepted(
            new StepGraph(true, listing.arrange(workflow(plan).steps()::get), true))
        : new Verdict.Unproved(CheckMessage.UNDECIDED.error(null));
  }

  /** A derived variable stands for all those that it is derived from. */
  private static void addVariables(GroundTask task, Condition condition, IntArrayList variables) {
    BitSet seen = new BitSet();
    Conditions.forEachVariable(
        condition,
        new HashSet<>(),
        variable -> task.axioms().forEachBasic(variable, seen, variables::add));
  }

  private static StepGraph workflow(List<Operator> plan) {
    List<PlannedStep> steps = new ArrayList<>();
    for (Operator operator : plan) {
      steps.add(
          new PlannedStep(
              name(operator), Map.of(), Map.of(), Map.of(), operator.cost(), List.of(), List.of()));
    }
    return new StepGraph(false, List.copyOf(steps), true);
  }

  private static String name(Operator operator) {
    return ((Operator.SasOrigin) operator.label()).name();
  }

  private static void requirePlain(GroundTask task) {
    if (!task.invariants().isEmpty()) {
      throw new IllegalArgumentException("a task with invariants needs its source to be replayed");
    }
  }
}
