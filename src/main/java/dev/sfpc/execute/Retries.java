package dev.sfpc.execute;

import dev.sfpc.limits.Seconds;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The failed attempts whose steps wait to be tried again. */
final class Retries {
  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(60);

  private final int most;
  private final RunRecorder recorder;
  private final Map<Integer, Integer> used = new HashMap<>();
  private final Map<Integer, Backoff> backoffs = new HashMap<>();
  private final List<StepAttempt> waiting = new ArrayList<>();

  Retries(int most, RunRecorder recorder) {
    this.most = most;
    this.recorder = recorder;
  }

  int size() {
    return waiting.size();
  }

  /** Takes a failed attempt, unless its step has had all its retries. */
  boolean add(StepAttempt failed) {
    int count = used.merge(failed.step().index(), 1, Integer::sum);
    if (count <= most) {
      Duration pause = backoffOf(failed).pause();
      waiting.add(failed);
      recorder.notice(
          "Trying step "
              + failed.step().label()
              + " again in "
              + Seconds.of(pause)
              + " ("
              + count
              + " of "
              + most
              + ").");
    }
    return count <= most;
  }

  /** Hands over one whose pause has passed. */
  Optional<StepAttempt> takeDue() {
    Optional<StepAttempt> due =
        waiting.stream().filter(failed -> backoffOf(failed).isOver()).findFirst();
    due.ifPresent(waiting::remove);
    return due;
  }

  List<StepAttempt> takeAll() {
    List<StepAttempt> all = List.copyOf(waiting);
    waiting.clear();
    return all;
  }

  private Backoff backoffOf(StepAttempt attempt) {
    return backoffs.computeIfAbsent(
        attempt.step().index(), index -> new Backoff(FIRST_PAUSE, LONGEST_PAUSE));
  }
}
