package dev.sfpc;

import dev.sfpc.ground.task.GroundTask;

/** A task in Fast Downward's SAS format, version 3, with no axioms or conditional effects. */
public final class SasTask {
  private final GroundTask task;

  private SasTask(GroundTask task) {
    this.task = task;
  }

  /**
   * Reads a task. Of the options, only the monitor applies.
   *
   * @throws InputException if it is faulty, or has axioms or conditional effects
   */
  public static SasTask load(Input input, LoadOptions options) {
    return new SasTask(Worker.call(() -> options.loader().sas(input.source())));
  }

  /**
   * Plans the task. The steps of the workflow are named after its operators.
   *
   * @throws ToolException if Fast Downward was asked for, and failed
   */
  public Outcome plan(PlanOptions options) {
    return Outcome.of(options.start(), planner -> planner.plan(task, options.backend()), null);
  }
}
