package dev.sfpc.execute;

import org.jspecify.annotations.Nullable;

/**
 * Where a step stands.
 *
 * @param reason why it failed or is in doubt; otherwise empty
 * @param cause what its handler threw
 */
public record StepStatus(StepProgress state, String reason, @Nullable Throwable cause) {
  static final StepStatus DONE = new StepStatus(StepProgress.DONE, "", null);
  static final StepStatus SKIPPED = new StepStatus(StepProgress.SKIPPED, "", null);
  static final StepStatus LEFT = new StepStatus(StepProgress.LEFT, "", null);

  /** The kinds of result. */
  public enum StepProgress {
    /** In this run or in one that it resumed. */
    DONE,
    /** It was in doubt, and the user chose to count it as done. */
    SKIPPED,
    FAILED,
    /** It was asked to stop, and did not say that it had. */
    IN_DOUBT,
    /** It has yet to run. */
    LEFT
  }

  boolean isSettled() {
    return state == StepProgress.DONE || state == StepProgress.SKIPPED;
  }
}
