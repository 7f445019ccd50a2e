package dev.sfpc.search.local;

import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.World;

/** The sign that a plan may be longer than it has to be, and another try is worth its time. */
public final class Repetition {
  private Repetition() {}

  /** Whether a step changes only variables that go further than to their end, or there and back. */
  public static boolean occursIn(int[] plan, FlatTask task, Effort effort) {
    World world = World.after(plan, task, effort);
    int[] spareChanges = new int[task.variableCount()];
    for (int variable = 0; variable < spareChanges.length; variable++) {
      spareChanges[variable] = world.state()[variable] == task.initial()[variable] ? 2 : 1;
    }
    for (int change = 0; change < world.changeCount(); change++) {
      spareChanges[world.changedVariable(change)]--;
    }
    for (int step = 0; step < plan.length; step++) {
      int change = world.changesBefore(step);
      int end = world.changesBefore(step + 1);
      while (change < end && spareChanges[world.changedVariable(change)] < 0) {
        change++;
      }
      if (change == end) {
        return true;
      }
    }
    return false;
  }
}
