package dev.sfpc.execute;

import dev.sfpc.execute.ExecutionReport.Outcome;
import dev.sfpc.execute.journal.Event;
import dev.sfpc.execute.journal.Journal;
import dev.sfpc.execute.journal.Survivors;
import dev.sfpc.limits.Deadline;
import dev.sfpc.render.steps.Steps;
import dev.sfpc.source.Sources;
import dev.sfpc.workflow.Workflow;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Starts each step when its predecessors are done, until all are or something goes wrong. */
final class Scheduler {
  private final List<StepContext> steps;
  private final List<List<Integer>> successors;
  private final StepHandler handler;
  private final ExecutionOptions options;
  private final ExecutionListener listener;
  private final @Nullable Journal journal;
  private final List<StepResult> results;
  private final int[] waiting;
  private final Queue<Integer> ready = new PriorityQueue<>();
  private final Set<Attempt> running = new LinkedHashSet<>();
  private final BlockingQueue<Attempt> ended = new LinkedBlockingQueue<>();
  private final Object listening = new Object();
  private int done;
  private boolean stopping;
  private boolean interrupted;
  private boolean cancelled;
  private @Nullable String journalFault;
  private volatile @Nullable RuntimeException listenerFault;

  Scheduler(
      Workflow workflow,
      Resumption start,
      StepHandler handler,
      ExecutionOptions options,
      ExecutionListener listener,
      @Nullable Journal journal) {
    this.steps = start.steps();
    this.successors = Steps.successors(workflow);
    this.handler = handler;
    this.options = options;
    this.listener = listener;
    this.journal = journal;
    this.results = new ArrayList<>(start.results());
    this.waiting = new int[steps.size()];
    for (int index = 0; index < waiting.length; index++) {
      if (results.get(index).isSettled()) {
        done++;
      } else {
        successors.get(index).forEach(successor -> waiting[successor]++);
        offer(index);
      }
    }
  }

  ExecutionReport run() {
    while (true) {
      if (Thread.interrupted()) {
        interrupt();
      }
      stopping |= listenerFault != null;
      // Whatever has ended is looked at first, so that nothing starts after a failure.
      if (ended.isEmpty() && !stopping && running.size() < options.jobs() && !ready.isEmpty()) {
        start(steps.get(ready.remove()));
      } else if (running.isEmpty()) {
        return report();
      } else {
        awaitAnEnd();
      }
    }
  }

  private void start(StepContext step) {
    step.attach(new StepContext.Hooks(this::passOutput, this::recordProcess));
    if (!record(Event.STARTED, step, step.mark())) {
      return;
    }
    tell(() -> listener.started(step));
    Duration timeout = options.stepTimeout();
    Attempt attempt =
        new Attempt(
            step,
            handler,
            timeout == null ? Deadline.never() : Deadline.after(timeout),
            ended::add);
    running.add(attempt);
    attempt.start();
  }

  private void awaitAnEnd() {
    // Steps start in order and share one timeout, so until the run stops the first is due first.
    List<Attempt> watched = stopping ? List.copyOf(running) : List.of(running.iterator().next());
    long nanos = watched.stream().mapToLong(Attempt::nanosLeft).min().orElseThrow();
    try {
      Attempt attempt = ended.poll(nanos, TimeUnit.NANOSECONDS);
      if (attempt != null) {
        finish(attempt);
      }
    } catch (InterruptedException e) {
      interrupt();
    }
    for (Attempt attempt : watched) {
      if (running.contains(attempt) && attempt.nanosLeft() == 0) {
        expire(attempt);
      }
    }
  }

  private void expire(Attempt attempt) {
    Duration timeout = options.stepTimeout();
    if (attempt.isStopping() || timeout == null) {
      finish(attempt);
    } else {
      BigDecimal seconds = BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros();
      attempt.stop("timed out after " + seconds.toPlainString() + " s");
      stopping |= attempt.isStopping();
    }
  }

  private void interrupt() {
    interrupted = true;
    stopping = true;
    running.forEach(attempt -> attempt.stop("interrupted"));
  }

  private void finish(Attempt attempt) {
    if (!running.remove(attempt)) {
      return; // It was given up, and has ended after all.
    }
    StepContext step = attempt.step();
    StepResult result = attempt.result();
    step.attach(null);
    results.set(step.index(), result);
    cancelled |= attempt.wasCancelled();
    if (result.isSettled()) {
      done++;
      record(Event.DONE, step, "");
      for (int successor : successors.get(step.index())) {
        waiting[successor]--;
        offer(successor);
      }
    } else {
      stopping = true;
      if (result.state() == StepResult.State.FAILED) {
        record(Event.FAILED, step, result.reason());
      }
    }
    tell(() -> listener.ended(step, result, done, steps.size()));
  }

  private void offer(int index) {
    if (waiting[index] == 0 && !results.get(index).isSettled()) {
      ready.add(index);
    }
  }

  /** Whether the event is safely recorded; if it is not, the run stops. */
  private boolean record(Event event, StepContext step, String detail) {
    if (journal == null) {
      return true;
    }
    try {
      journal.record(event, step.index(), detail);
      return true;
    } catch (IOException e) {
      stopping = true;
      if (journalFault == null) {
        journalFault = "cannot write the journal " + journal.path() + ": " + Sources.reason(e);
      }
      if (event != Event.STARTED) {
        journalFault += "; it lacks the end of step " + step.id() + ", which will be in doubt";
      }
      return false;
    }
  }

  private void recordProcess(StepContext step, ProcessHandle script) {
    try {
      if (journal != null) {
        journal.record(Event.RUNNING, step.index(), Survivors.describe(step.mark(), script));
      }
    } catch (IOException e) {
      // The mark still finds the script, and a lasting fault shows at the step's end.
    }
  }

  private void passOutput(StepContext step, String line) {
    tell(() -> listener.output(step, line));
  }

  /**
   * A listener that throws must not cut a step short, so it stops the run as a failed step would.
   */
  private void tell(Runnable call) {
    synchronized (listening) {
      try {
        call.run();
      } catch (RuntimeException e) {
        if (listenerFault == null) {
          listenerFault = e;
        }
      }
    }
  }

  private ExecutionReport report() {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    RuntimeException fault = listenerFault;
    if (fault != null) {
      throw fault;
    }
    Outcome outcome = interrupted || cancelled ? Outcome.INTERRUPTED : Outcome.FAILED;
    return new ExecutionReport(
        done == steps.size() && journalFault == null ? Outcome.DONE : outcome,
        steps,
        List.copyOf(results),
        options.journal(),
        journalFault);
  }
}
