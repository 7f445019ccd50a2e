package dev.sfpc.execute;

import dev.sfpc.execute.StepStatus.StepProgress;
import dev.sfpc.execute.journal.Event;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.CriticalPath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Starts each step of one workflow when its predecessors are done, until all are or something goes
 * wrong. It observes on its own thread, so no step starts while an observation is being made.
 */
final class Dispatcher {
  private final RunProgress progress;
  private final int jobs;
  private final RunRecorder recorder;
  private final @Nullable Watch watch;
  private final int[] waiting;
  private final Queue<Integer> ready;
  private final Forecast forecast;
  private final RunningAttempts running;
  private final @Nullable Confirmations confirmations;
  private final Retries retries;
  private final List<StepAttempt> failed = new ArrayList<>();
  private final Set<StepAttempt> unseen = new HashSet<>();

  Dispatcher(
      RunProgress progress,
      AttemptHandler handler,
      ExecutionOptions options,
      RunRecorder recorder,
      @Nullable Watch watch) {
    this.progress = progress;
    this.jobs = options.jobs();
    this.recorder = recorder;
    this.watch = watch;
    this.waiting = new int[progress.steps().size()];
    CriticalPath chains = new CriticalPath(progress.workflow());
    // One job takes as long in any order, so it keeps to the one that was shown.
    this.ready =
        new PriorityQueue<>(
            Comparator.<Integer>comparingLong(step -> jobs == 1 ? 0 : -chains.tail(step))
                .thenComparingInt(step -> step));
    this.forecast = new Forecast(progress, chains, jobs);
    this.running =
        new RunningAttempts(
            handler,
            options.stepTimeout(),
            (step, lines) -> recorder.tell(listener -> listener.output(step, lines)));
    this.retries = new Retries(options.retries(), recorder);
    this.confirmations =
        watch == null
            ? null
            : new Confirmations(watch, progress, recorder, options.stepTimeout(), this::confirm);
  }

  /**
   * Runs the steps that are left, and returns the last attempts of those that did not succeed.
   *
   * @param unconfirmed steps of an earlier run whose scripts succeeded, and whose effects are
   *     awaited
   */
  List<StepAttempt> run(List<StepContext> unconfirmed) {
    for (StepContext step : progress.left()) {
      progress.successorsOf(step).forEach(successor -> waiting[successor.index()]++);
      if (confirmations != null && unconfirmed.contains(step)) {
        confirmations.add(new StepAttempt(step, null));
      } else if (waiting[step.index()] == 0) {
        ready.add(step.index());
      }
    }
    try (running) {
      while (advance()) {
        if (confirmations != null && !running.hasEnded()) {
          confirmations.advance();
        }
      }
    }
    return failed;
  }

  /** Starts a step or waits a moment, and says whether there is more to do. */
  private boolean advance() {
    if (Thread.interrupted()) {
      recorder.interrupt();
    }
    if (recorder.isInterrupted()) {
      running.stopAll("interrupted");
    }
    if (isStopping()) {
      failed.addAll(retries.takeAll());
    }
    int busy = running.size() + retries.size() + (confirmations == null ? 0 : confirmations.size());
    // Whatever has ended is looked at first, so that nothing starts after a failure.
    if (!running.hasNews() && !isStopping()) {
      Optional<StepAttempt> due = retries.takeDue();
      if (due.isPresent()) {
        retry(due.get());
        return true;
      } else if (busy < jobs && !ready.isEmpty()) {
        start(progress.steps().get(ready.remove()));
        return true;
      }
    }
    if (busy > 0) {
      awaitAnEnd();
    }
    return busy > 0;
  }

  private boolean isStopping() {
    return !failed.isEmpty() || recorder.isEnding() || (watch != null && !watch.drift().isEmpty());
  }

  private void start(StepContext step) {
    StepAttempt attempt = new StepAttempt(step, recorder.journal());
    if (recorder.write(journal -> journal.record(Event.STARTED, step.index(), attempt.mark()))) {
      if (watch != null) {
        watch.begin(step);
      }
      forecast.started(step, System.nanoTime());
      recorder.tell(listener -> listener.started(step));
      running.start(attempt);
    }
  }

  /** What the last attempt left behind, as a process or in the state, may forbid another. */
  private void retry(StepAttempt last) {
    StepContext step = last.step();
    Optional<Long> survivor = last.survivor();
    Watch observing = watch;
    if (survivor.isPresent()) {
      recorder.fail(
          ExecuteMessage.LEFT_A_PROCESS.error(null, step.label(), survivor.get()).message());
    } else if (observing != null) {
      observing.attempt(recorder, () -> lookAgain(last, observing));
    }
    if (progress.isSettled(step)) {
      return;
    } else if (isStopping()) {
      failed.add(last);
    } else {
      start(step);
    }
  }

  /** A step whose effects were only late is done, and does not run twice. */
  private void lookAgain(StepAttempt last, Watch observing) {
    Map<String, Value> seen = observing.look(List.of(last.step()), progress);
    if (unseen.remove(last) && observing.missing(last.step(), seen).isEmpty()) {
      confirm(last, StepStatus.DONE);
    }
    observing.reconcile(seen, progress);
  }

  private void awaitAnEnd() {
    try {
      StepAttempt attempt = running.next();
      if (attempt != null) {
        finish(attempt);
      }
    } catch (InterruptedException e) {
      recorder.interrupt();
    }
  }

  private void finish(StepAttempt attempt) {
    StepContext step = attempt.step();
    StepStatus result = attempt.result();
    if (attempt.wasCancelled()) {
      recorder.cancel();
    }
    if (result.state() != StepProgress.IN_DOUBT) {
      Event success = confirmations == null ? Event.DONE : Event.ENDED;
      recorder.writeEnd(
          step,
          journal ->
              journal.record(
                  result.isSettled() ? success : Event.FAILED, step.index(), result.reason()));
    }
    running.drain(attempt);
    if (result.isSettled() && confirmations != null) {
      confirmations.add(attempt);
    } else {
      conclude(attempt, result);
    }
  }

  private void confirm(StepAttempt attempt, StepStatus result) {
    StepContext step = attempt.step();
    if (result.isSettled() && watch != null) {
      Map<String, Value> assigned = watch.complete(step);
      recorder.writeEnd(step, journal -> journal.record(Event.DONE, step.index(), assigned));
    } else if (result.state() == StepProgress.FAILED) {
      unseen.add(attempt);
      recorder.writeEnd(
          step, journal -> journal.record(Event.UNCONFIRMED, step.index(), result.reason()));
    }
    conclude(attempt, result);
  }

  private void conclude(StepAttempt attempt, StepStatus result) {
    StepContext step = attempt.step();
    progress.set(step, result);
    forecast.ended(step, System.nanoTime());
    if (watch != null && result.state() == StepProgress.FAILED) {
      watch.abandon(step);
    }
    if (result.isSettled()) {
      for (StepContext successor : progress.successorsOf(step)) {
        if (--waiting[successor.index()] == 0 && !progress.isSettled(successor)) {
          ready.add(successor.index());
        }
      }
    }
    forecast
        .timeLeft(ready.peek(), System.nanoTime())
        .ifPresent(left -> recorder.tell(listener -> listener.expects(left)));
    recorder.tell(
        listener -> listener.ended(step, result, progress.settled(), progress.steps().size()));
    if (!result.isSettled()
        && (result.state() != StepProgress.FAILED || isStopping() || !retries.add(attempt))) {
      failed.add(attempt);
    }
  }
}
