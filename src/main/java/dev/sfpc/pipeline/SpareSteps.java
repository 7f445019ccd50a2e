package dev.sfpc.pipeline;

import dev.sfpc.check.Replay;
import dev.sfpc.check.Verdict;
import dev.sfpc.limits.Deadline;
import dev.sfpc.task.Call;
import dev.sfpc.task.Task;
import java.util.ArrayList;
import java.util.List;

/**
 * Removes the steps that the search could not see to be needless. It fixes the moment at which each
 * trajectory constraint is met; a replay is free to find another.
 */
final class SpareSteps {
  /** A replay for each step is quadratic, so it is done only up to this product. */
  private static final long MOST_WORK = 100_000;

  private SpareSteps() {}

  static List<Call> remove(Task task, List<Call> plan, Deadline deadline) {
    if ((task.trajectories().isEmpty() && !task.repair())
        || (long) plan.size() * (plan.size() + task.variables().size()) > MOST_WORK) {
      return plan;
    }
    for (int step = plan.size() - 1; step >= 0; step--) {
      List<Call> shorter = new ArrayList<>(plan);
      shorter.remove(step);
      if (Replay.run(task, shorter, deadline) instanceof Verdict.Valid) {
        return remove(task, shorter, deadline);
      }
    }
    return plan;
  }
}
