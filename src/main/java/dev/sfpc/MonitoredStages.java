package dev.sfpc;

import dev.sfpc.pipeline.Stages;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;

/** Passes what the stages report to a caller's monitor. */
final class MonitoredStages implements Stages {
  static final Stages SILENT = new MonitoredStages(new Monitor() {});

  private final Monitor monitor;

  MonitoredStages(Monitor monitor) {
    this.monitor = Objects.requireNonNull(monitor);
  }

  @Override
  public void started(String stage) {
    monitor.stageStarted(stage);
  }

  @Override
  public void finished(String stage, Duration time, Map<String, Long> sizes) {
    monitor.stageFinished(stage, time, sizes);
  }

  @Override
  public void note(String text) {
    monitor.note(text);
  }

  @Override
  public void report(String activity, long done, long total) {
    monitor.progress(activity, done, total);
  }
}
