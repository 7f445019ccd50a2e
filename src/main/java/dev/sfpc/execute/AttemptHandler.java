package dev.sfpc.execute;

import java.util.List;

/** Carries out steps. With several jobs, it is called from several threads at once. */
@FunctionalInterface
public interface AttemptHandler {
  /**
   * Carries out a step, which is done if this returns and failed if it throws. An interrupt asks it
   * to stop and throw; if it then returns instead, or goes on, the step is in doubt.
   */
  void run(StepAttempt attempt) throws Exception;

  /** Throws {@link dev.sfpc.source.BadInput}, before any step runs, if one of these could not. */
  default void check(List<StepContext> steps) {}

  /** What running the step would do, on one line. */
  default String describe(StepContext step) {
    return step.label();
  }
}
