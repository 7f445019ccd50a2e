package dev.sfpc;

import dev.sfpc.limits.Deadline;
import dev.sfpc.pipeline.Planner;
import dev.sfpc.pipeline.Stages;
import java.time.Duration;

/** How long an export or a validation may take, and who hears of it. By default, no limit. */
public final class WorkOptions {
  private static final WorkOptions DEFAULTS =
      new WorkOptions(Duration.ZERO, MonitoredStages.SILENT);

  private final Duration timeout;
  private final Stages stages;

  private WorkOptions(Duration timeout, Stages stages) {
    this.timeout = timeout;
    this.stages = stages;
  }

  /** The options to start from. */
  public static WorkOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Gives up after this long; zero for never.
   *
   * @throws IllegalArgumentException if it is negative
   */
  public WorkOptions withTimeout(Duration timeout) {
    return new WorkOptions(notNegative(timeout), stages);
  }

  /** Reports stages and progress to {@code monitor}. */
  public WorkOptions withMonitor(Monitor monitor) {
    return new WorkOptions(timeout, new MonitoredStages(monitor));
  }

  static Duration notNegative(Duration timeout) {
    if (timeout.isNegative()) {
      throw new IllegalArgumentException("negative time-out: " + timeout);
    }
    return timeout;
  }

  /** Starts the clock. */
  Planner start(boolean parallel) {
    return new Planner(
        parallel, timeout.isZero() ? Deadline.never() : Deadline.after(timeout), stages);
  }
}
