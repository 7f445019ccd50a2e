package dev.sfpc.search.trim;

import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.World;

/**
 * The state at one late point where an omission broke the plan. Thousands of steps may all serve
 * one count there, and asking it first spares running the plan that far for each of them.
 */
final class Witness {
  private final FlatTask task;
  private final int[] plan;
  private final History history;
  private final World world;

  /** The step that the world is about to take; the plan's length for the end, and -1 for none. */
  private int step = -1;

  Witness(FlatTask task, int[] plan, History history, Effort effort) {
    this.task = task;
    this.plan = plan;
    this.history = history;
    world = new World(task, effort);
  }

  void moveTo(int failedStep) {
    step = failedStep;
    int[] state = new int[task.variableCount()];
    for (int variable = 0; variable < state.length; variable++) {
      state[variable] = history.valueBefore(variable, step);
    }
    world.load(state);
  }

  /** True only if the omission breaks the plan here. */
  boolean refutes(Omission omission) {
    int[] changed = omission.valuesBefore(step);
    if (changed.length == 0 || omission.drops(step)) {
      return false;
    }
    assign(changed);
    boolean broken = step == plan.length ? world.unmetGoals() > 0 : !world.allows(plan[step]);
    for (int i = 0; i < changed.length; i += 2) {
      world.assign(changed[i], history.valueBefore(changed[i], step));
    }
    return broken;
  }

  /** Follows an omission that is made for good. */
  void accept(Omission omission) {
    assign(omission.valuesBefore(step));
    step = omission.drops(step) ? -1 : step;
  }

  private void assign(int[] pairs) {
    for (int i = 0; i < pairs.length; i += 2) {
      world.assign(pairs[i], pairs[i + 1]);
    }
  }
}
