package dev.sfpc;

import dev.sfpc.execute.StepStatus;
import java.util.Optional;

/** What became of one step of a run. */
public final class StepResult {
  /** Where a step stands. */
  public enum State {
    /** It ran to its end, in this run or in one that this resumed. */
    DONE,
    /** It was in doubt, and the caller chose to count it as done. */
    SKIPPED,
    /** It failed, or was stopped. */
    FAILED,
    /** It was asked to stop, and may or may not have taken effect. */
    IN_DOUBT,
    /** It has not started. */
    LEFT
  }

  private final Step step;
  private final StepStatus result;

  StepResult(Step step, StepStatus result) {
    this.step = step;
    this.result = result;
  }

  /** The step. */
  public Step step() {
    return step;
  }

  /** Where it stands. */
  public State state() {
    return State.valueOf(result.state().name());
  }

  /** Why it failed or is in doubt; otherwise empty. */
  public String reason() {
    return result.reason();
  }

  /** What its handler threw. */
  public Optional<Throwable> cause() {
    return Optional.ofNullable(result.cause());
  }

  @Override
  public String toString() {
    return step + ": " + state();
  }
}
