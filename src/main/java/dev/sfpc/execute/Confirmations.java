package dev.sfpc.execute;

import dev.sfpc.execute.StepStatus.StepProgress;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.Seconds;
import dev.sfpc.render.steps.Steps;
import dev.sfpc.task.Value;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The steps whose scripts have succeeded, and whose effects have yet to show. */
final class Confirmations {
  private static final Duration DEFAULT_PATIENCE = Duration.ofSeconds(60);
  private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(5);
  private static final int SHOWN_EFFECTS = 5;

  private record Awaited(StepAttempt attempt, Deadline deadline, Backoff backoff) {}

  private final Watch watch;
  private final RunProgress progress;
  private final RunRecorder recorder;
  private final @Nullable Duration timeout;
  private final BiConsumer<StepAttempt, StepStatus> onEnd;
  private final List<Awaited> awaited = new ArrayList<>();
  private boolean blind;

  Confirmations(
      Watch watch,
      RunProgress progress,
      RunRecorder recorder,
      @Nullable Duration timeout,
      BiConsumer<StepAttempt, StepStatus> onEnd) {
    this.watch = watch;
    this.progress = progress;
    this.recorder = recorder;
    this.timeout = timeout;
    this.onEnd = onEnd;
  }

  int size() {
    return awaited.size();
  }

  /** A step's timeout covers its script and this wait together. */
  void add(StepAttempt attempt) {
    Duration left = timeout == null ? DEFAULT_PATIENCE : timeout.minus(attempt.age());
    awaited.add(
        new Awaited(attempt, Deadline.after(left), new Backoff(FIRST_PAUSE, LONGEST_PAUSE)));
  }

  /** If it is time for any of them, looks at them all with one observation. */
  void advance() {
    boolean isDue =
        awaited.stream()
            .anyMatch(each -> each.backoff().isOver() || Backoff.hasPassed(each.deadline()));
    if (isDue && !blind && !recorder.isInterrupted()) {
      blind = !watch.attempt(recorder, this::look);
    }
    while (!awaited.isEmpty() && (blind || recorder.isInterrupted())) {
      onEnd.accept(
          awaited.remove(0).attempt(),
          new StepStatus(
              StepProgress.IN_DOUBT,
              "it ran, but the run ended before its effects were seen",
              null));
    }
  }

  private void look() {
    List<Awaited> overdue =
        awaited.stream().filter(each -> Backoff.hasPassed(each.deadline())).toList();
    Map<String, Value> seen =
        watch.look(awaited.stream().map(each -> each.attempt().step()).toList(), progress);
    for (Awaited each : List.copyOf(awaited)) {
      List<String> missing = watch.missing(each.attempt().step(), seen);
      if (missing.isEmpty() || overdue.contains(each)) {
        awaited.remove(each);
        onEnd.accept(each.attempt(), missing.isEmpty() ? StepStatus.DONE : unconfirmed(missing));
      } else if (each.backoff().isOver()) {
        each.backoff().pause();
      }
    }
    watch.reconcile(seen, progress);
  }

  private StepStatus unconfirmed(List<String> missing) {
    String reason =
        "its effects did not show in "
            + Seconds.of(timeout == null ? DEFAULT_PATIENCE : timeout)
            + " ("
            + Steps.some(missing, SHOWN_EFFECTS, line -> line)
            + ")";
    return new StepStatus(StepProgress.FAILED, reason, null);
  }
}
