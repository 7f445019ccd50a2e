package dev.sfpc.execute;

import dev.sfpc.execute.observe.StateSource;
import dev.sfpc.normalize.MovableTask;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.workflow.StepGraph;

/**
 * How a run sees the real system, and what it does when that is not as planned.
 *
 * @param replans how many times it may plan again
 */
public record ClosedLoop(MovableTask model, StateSource source, int replans, Replanner replanner) {
  /** Plans in the middle of a run. */
  @FunctionalInterface
  public interface Replanner {
    /** A checked workflow for the task. Throws {@link NoNewPlan}. */
    StepGraph plan(PlanningTask task, boolean parallel);
  }

  /** Planning again gave no workflow. The message says why, in a few lines. */
  public static final class NoNewPlan extends RuntimeException {
    public NoNewPlan(String reason) {
      super(reason);
    }
  }
}
