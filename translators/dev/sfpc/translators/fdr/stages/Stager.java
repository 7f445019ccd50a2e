package dev.sfpc.translators.fdr.stages;

import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.limits.Deadline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes the program of each operator, and the check of the goal. */
public final class Stager {
  private final Checks checks = new Checks();
  private final EffectStages effects;
  private final Counters counters;

  /** Remembered, so that programs which end with the same check can share their end. */
  private final Map<List<Condition>, List<Stage>> lastChecks = new HashMap<>();

  private Stager(Variables variables, Flattener.FlatTask task) {
    this.effects = new EffectStages(variables, checks);
    this.counters = new Counters(variables, checks, task.counters(), task.invariants());
  }

  public static StagedTask stage(GroundTask task, Deadline deadline) {
    Variables variables = new Variables(task.variables());
    Flattener.FlatTask flat = Flattener.flatten(task, variables, deadline);
    if (!flat.invariants().stream().allMatch(variables::holdsInitially)) {
      return new StagedTask(variables, List.of(), Move.NOTHING, List.of(new Stage(List.of())));
    }
    Stager stager = new Stager(variables, flat);
    List<StagedTask.Program> programs = new ArrayList<>();
    for (Flattener.FlatOperator operator : flat.operators()) {
      deadline.check();
      programs.add(new StagedTask.Program(operator.source(), stager.stages(operator)));
    }
    List<Stage> goal = stager.checks.stages(flat.goals());
    List<Move> literals = goal.get(0).moves();
    return literals.isEmpty()
        ? new StagedTask(variables, programs, Move.NOTHING, goal)
        : new StagedTask(variables, programs, literals.get(0), goal.size() > 1 ? goal : List.of());
  }

  private List<Stage> stages(Flattener.FlatOperator operator) {
    Map<Integer, Integer> certain = new HashMap<>();
    for (Assignment effect : operator.effects()) {
      if (!effect.isConditional()) {
        certain.put(effect.variable(), effect.value());
      }
    }
    List<Stage> recount = counters.update(operator.source(), certain);
    List<Stage> stages = new ArrayList<>(checks.stages(operator.before()));
    stages.addAll(effects.conditional(operator.effects()));
    stages.add(Stage.of(Move.NOTHING.setting(certain)));
    stages.addAll(recount);
    if (!operator.after().isEmpty()) {
      stages.addAll(lastChecks.computeIfAbsent(operator.after(), checks::stages));
    }
    return stages;
  }
}
