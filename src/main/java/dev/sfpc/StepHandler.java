package dev.sfpc;

/** Carries out steps in Java, in place of scripts. */
@FunctionalInterface
public interface StepHandler {
  /**
   * Carries out one step, which is done if this returns and has failed if it throws. With several
   * jobs it is called from several threads at once.
   *
   * <p>An interrupt asks it to stop and throw. If it then returns instead, or goes on, the step is
   * {@linkplain StepResult.State#IN_DOUBT in doubt}.
   */
  void run(Step step) throws Exception;
}
