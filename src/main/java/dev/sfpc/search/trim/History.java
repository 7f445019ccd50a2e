package dev.sfpc.search.trim;

import dev.sfpc.search.classical.Buckets;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.World;
import java.util.Arrays;

/** The value of each variable at each step of a plan. */
final class History {
  private final FlatTask task;

  /** For each variable, the steps that may assign it, ascending, and its value after each. */
  private final int[][] writes;

  private final int[][] values;

  /** Takes the plan's steps in a world that is at the start. */
  History(World world, int[] plan) {
    task = world.task();
    Buckets steps = new Buckets();
    Buckets results = new Buckets();
    int[] lastWrite = new int[task.variableCount()];
    Arrays.fill(lastWrite, -1);
    for (int step = 0; step < plan.length; step++) {
      int move = plan[step];
      world.apply(move);
      for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
        int variable = task.variableOf(effect);
        if (lastWrite[variable] < step) {
          lastWrite[variable] = step;
          steps.add(variable, step);
          results.add(variable, world.state()[variable]);
        }
      }
    }
    writes = steps.group(lastWrite.length);
    values = results.group(lastWrite.length);
  }

  /** The place in an ascending array of the first step after {@code step}. */
  static int placeAfter(int[] steps, int step) {
    int found = Arrays.binarySearch(steps, step);
    return found >= 0 ? found + 1 : -found - 1;
  }

  int[] writes(int variable) {
    return writes[variable];
  }

  int valueBefore(int variable, int step) {
    int place = placeAfter(writes[variable], step - 1);
    return place == 0 ? task.initial()[variable] : values[variable][place - 1];
  }

  /** Changes the value after a step that may assign the variable. */
  void rewrite(int variable, int step, int value) {
    values[variable][Arrays.binarySearch(writes[variable], step)] = value;
  }
}
