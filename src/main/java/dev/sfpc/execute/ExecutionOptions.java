package dev.sfpc.execute;

import dev.sfpc.execute.journal.JournalPlace;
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
 */
public record ExecutionOptions(
    int jobs,
    @Nullable Duration stepTimeout,
    @Nullable JournalPlace journal,
    Start start,
    InDoubt inDoubt,
    List<String> ids) {
  public ExecutionOptions {
    if (jobs < 1) {
      throw new IllegalArgumentException("jobs must be at least 1");
    } else if (start == Start.RESUME && journal == null) {
      throw new IllegalArgumentException("resuming needs a journal");
    }
  }

  /** What to do with the journal of an earlier run. */
  public enum Start {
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
