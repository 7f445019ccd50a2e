package dev.sfpc.execute;

import dev.sfpc.workflow.StepGraph;
import java.time.Duration;
import java.util.List;

/** Hears how a run goes. Calls come one at a time, and all text is free of control codes. */
public interface ExecutionListener {
  ExecutionListener SILENT = new ExecutionListener() {};

  /** Something about the run as a whole, such as where it resumes. */
  default void notice(String line) {}

  /** From now on, steps are those of this workflow, and not of the one that was given. */
  default void follows(StepGraph workflow, List<String> ids) {}

  default void started(StepContext step) {}

  default void output(StepContext step, List<String> lines) {}

  /** A step has ended; {@code done} of the workflow's {@code total} steps are now done. */
  default void ended(StepContext step, StepStatus result, int done, int total) {}

  /** The run is likely to take this much longer. The end of a step follows. */
  default void expects(Duration timeLeft) {}
}
