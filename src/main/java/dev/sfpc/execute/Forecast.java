package dev.sfpc.execute;

import dev.sfpc.workflow.CriticalPath;
import java.time.Duration;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Guesses how long a run will still take, from the pace of the steps that it has seen end. */
final class Forecast {
  private final RunProgress progress;
  private final CriticalPath chains;
  private final int jobs;
  private final IdentityHashMap<StepContext, Long> startNanos = new IdentityHashMap<>();
  private long unitsLeft;
  private long unitsSeen;
  private long nanosSeen;

  Forecast(RunProgress progress, CriticalPath chains, int jobs) {
    this.progress = progress;
    this.chains = chains;
    this.jobs = jobs;
    unitsLeft = progress.left().stream().mapToLong(step -> step.step().time()).sum();
  }

  void started(StepContext step, long nanos) {
    startNanos.put(step, nanos);
  }

  void ended(StepContext step, long nanos) {
    Long start = startNanos.remove(step);
    if (progress.isSettled(step)) {
      unitsLeft -= step.step().time();
      unitsSeen += start == null ? 0 : step.step().time();
      nanosSeen += start == null ? 0 : nanos - start;
    }
  }

  /**
   * The longest chain that is left, or all that is left shared among the jobs if that takes longer.
   * Empty until a step has shown the pace.
   *
   * @param next the waiting step with the longest chain, if any waits
   */
  Optional<Duration> timeLeft(@Nullable Integer next, long nanos) {
    if (unitsSeen == 0) {
      return Optional.empty();
    }
    double pace = (double) nanosSeen / (double) unitsSeen;
    double work = pace * (double) unitsLeft;
    double chain = next == null ? 0 : pace * (double) chains.tail(next);
    for (Map.Entry<StepContext, Long> running : startNanos.entrySet()) {
      StepContext step = running.getKey();
      double spent = Math.min((double) (nanos - running.getValue()), pace * step.step().time());
      work -= spent;
      chain = Math.max(chain, pace * (double) chains.tail(step.index()) - spent);
    }
    return Optional.of(Duration.ofNanos((long) Math.max(chain, work / jobs)));
  }
}
