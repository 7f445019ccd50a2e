package dev.sfpc.execute;

import dev.sfpc.render.steps.Steps;
import dev.sfpc.workflow.PlannedStep;

/**
 * A step of a run.
 *
 * @param index its place in the workflow
 * @param id what people know it by
 */
public record StepContext(int index, String id, PlannedStep step) {
  /** The id and the call, such as {@code 1 pc.redirect(s = b)}. */
  public String label() {
    return id + " " + Steps.call(step);
  }
}
