package dev.sfpc.check;

import dev.sfpc.source.Problem;
import dev.sfpc.workflow.StepGraph;

/** The outcome of checking a plan or a workflow against a task. */
public sealed interface Verdict {
  /**
   * Every order that the workflow allows is a plan.
   *
   * @param workflow the same steps in the same order, with all else worked out from the task
   */
  record Accepted(StepGraph workflow) implements Verdict {}

  /**
   * Some order fails. The problem points at the condition or constraint, and its hints give the
   * values and, for a parallel workflow, the order.
   *
   * @param step the index of the step at fault; {@link #NO_STEP} for the initial or final state
   */
  record Rejected(Problem problem, int step) implements Verdict {
    public static final int NO_STEP = -1;
  }

  /** Neither a proof nor a failing order was found. Only a parallel workflow can end so. */
  record Unproved(Problem problem) implements Verdict {}
}
