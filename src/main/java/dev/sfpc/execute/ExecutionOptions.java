package dev.sfpc.execute;

import dev.sfpc.execute.journal.JournalPlace;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.workflow.StepGraph;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to run a workflow.
 *
 * @param jobs how many steps of a parallel workflow may run at once
 * @param stepTimeout null for no limit
 * @param journal null to keep none, so that the run cannot be resumed
 * @param ids one per step, to show to people; empty for the steps' indices
 * @param retries how many times a failed step is tried again
 * @param loop null for a run that observes nothing
 * @param approver null for a run that asks nobody
 * @param undoes the journal of the run that this one rolls back; null if it does not
 */
public record ExecutionOptions(
    int jobs,
    @Nullable Duration stepTimeout,
    @Nullable JournalPlace journal,
    StartMode start,
    InDoubt inDoubt,
    List<String> ids,
    int retries,
    @Nullable ClosedLoop loop,
    @Nullable Approver approver,
    @Nullable Path undoes) {
  public ExecutionOptions {
    if (jobs < 1) {
      throw new IllegalArgumentException("jobs must be at least 1");
    } else if (start == StartMode.RESUME && journal == null) {
      throw new IllegalArgumentException("resuming needs a journal");
    }
  }

  /** A run that neither retries, observes nor asks. */
  public ExecutionOptions(
      int jobs,
      @Nullable Duration stepTimeout,
      @Nullable JournalPlace journal,
      StartMode start,
      InDoubt inDoubt,
      List<String> ids) {
    this(jobs, stepTimeout, journal, start, inDoubt, ids, 0, null, null, null);
  }

  /** Is asked before a run, and before each new plan. */
  @FunctionalInterface
  public interface Approver {
    /** Whether these steps may run; {@code task} is given with a new plan. */
    boolean approves(StepGraph workflow, List<String> ids, @Nullable PlanningTask task);
  }

  /** What to do with the journal of an earlier run. */
  public enum StartMode {
    /** Replace it if it is finished, and refuse to run if it is not. */
    FRESH,
    RESUME,
    RESTART
  }

  /** What resuming does with a step that may have run. */
  public enum InDoubt {
    /** Name it, and refuse to run. */
    ASK,
    RETRY,
    SKIP
  }
}
