package dev.sfpc.search;

import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.Progress;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.local.compile.Flattening;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.World;
import dev.sfpc.search.trim.Trimmer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Shortens a plan that was made elsewhere; those of {@link Search} are short already. */
public final class NeedlessSteps {
  private NeedlessSteps() {}

  /** The plan without its removable steps. Steps that are no plan come back as they are. */
  public static List<Operator> remove(GroundTask ground, List<Operator> plan, Deadline deadline) {
    Effort effort = new Effort(deadline, Progress.SILENT, SearchOptions.UNLIMITED);
    FlatTask task = new Flattening(ground, effort).task(plan);
    int[] steps = IntStream.range(0, plan.size()).toArray();
    return isPlan(new World(task, effort), steps)
        ? Arrays.stream(Trimmer.trim(task, steps, effort)).mapToObj(plan::get).toList()
        : plan;
  }

  private static boolean isPlan(World world, int[] steps) {
    for (int step : steps) {
      boolean allowed = world.allows(step);
      int changes = world.changeCount();
      world.apply(step);
      if (!allowed && world.changeCount() > changes) {
        return false;
      }
    }
    return world.unmetGoals() == 0;
  }
}
