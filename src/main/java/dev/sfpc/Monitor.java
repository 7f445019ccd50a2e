package dev.sfpc;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Hears how work is going. Every method does nothing by default, may be called from any thread, and
 * should return quickly. The names of stages, sizes and activities are for display, and may change.
 */
public interface Monitor {
  /** A stage, such as {@code parse} or {@code search}, is about to run. */
  default void stageStarted(String stage) {}

  /** A stage has ended. Its {@code sizes} count what it made, and are empty if it failed. */
  default void stageFinished(String stage, Duration time, Map<String, Long> sizes) {}

  /** Long work has done {@code done} out of {@code total}; the total is 0 if it is not known. */
  default void progress(String activity, long done, long total) {}

  /** A line for the user, such as where a planner's files were kept or where a run resumes. */
  default void note(String text) {}

  /** A step is about to run. */
  default void stepStarted(Step step) {}

  /** A step's script has printed a line, which is now free of control codes. */
  default void stepPrinted(Step step, String line) {}

  /** The same for several lines at once. By default, each goes to {@link #stepPrinted}. */
  default void stepPrintedLines(Step step, List<String> lines) {
    lines.forEach(line -> stepPrinted(step, line));
  }

  /** A step has ended. */
  default void stepEnded(StepResult result) {}

  /**
   * A run has done {@code done} of its {@code total} steps. The time that it is likely to need yet
   * goes by the steps that have ended, and is empty before the first. By default this goes to
   * {@link #progress}.
   */
  default void runProgress(int done, int total, Optional<Duration> timeLeft) {
    progress("steps done", done, total);
  }
}
