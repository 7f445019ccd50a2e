package dev.sfpc.execute;

import dev.sfpc.execute.ExecutionReport.Outcome;
import dev.sfpc.execute.journal.Event;
import dev.sfpc.execute.journal.Journal;
import dev.sfpc.render.steps.Steps;
import dev.sfpc.source.Sources;
import dev.sfpc.workflow.Workflow;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Starts each step when its predecessors are done, until all are or something goes wrong. */
final class Dispatcher {
  private final List<StepContext> steps;
  private final List<List<Integer>> successors;
  private final ExecutionOptions options;
  private final ExecutionListener listener;
  private final @Nullable Journal journal;
  private final List<StepStatus> results;
  private final int[] waiting;
  private final Queue<Integer> ready = new PriorityQueue<>();
  private final RunningAttempts running;
  private int done;
  private boolean stopping;
  private boolean interrupted;
  private boolean cancelled;
  private @Nullable String journalFault;
  private @Nullable RuntimeException listenerFault;

  Dispatcher(
      Workflow workflow,
      Resumption start,
      AttemptHandler handler,
      ExecutionOptions options,
      ExecutionListener listener,
      @Nullable Journal journal) {
    this.steps = start.steps();
    this.successors = Steps.successors(workflow);
    this.running = new RunningAttempts(handler, options.stepTimeout(), this::passOutput);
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
    try (running) {
      while (true) {
        if (Thread.interrupted()) {
          interrupt();
        }
        // Whatever has ended is looked at first, so that nothing starts after a failure.
        if (!running.hasNews()
            && !stopping
            && running.size() < options.jobs()
            && !ready.isEmpty()) {
          start(steps.get(ready.remove()));
        } else if (running.size() == 0) {
          return report();
        } else {
          awaitAnEnd();
        }
      }
    }
  }

  private void start(StepContext step) {
    StepAttempt attempt = new StepAttempt(step, journal);
    if (record(Event.STARTED, step, attempt.mark())) {
      tell(() -> listener.started(step));
      running.start(attempt);
    }
  }

  private void awaitAnEnd() {
    try {
      StepAttempt attempt = running.next();
      if (attempt != null) {
        finish(attempt);
      }
    } catch (InterruptedException e) {
      interrupt();
    }
  }

  private void interrupt() {
    interrupted = true;
    stopping = true;
    running.stopAll("interrupted");
  }

  private void finish(StepAttempt attempt) {
    StepContext step = attempt.step();
    StepStatus result = attempt.result();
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
      if (result.state() == StepStatus.State.FAILED) {
        record(Event.FAILED, step, result.reason());
      }
    }
    running.drain(attempt);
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

  private void passOutput(StepContext step, List<String> lines) {
    tell(() -> listener.output(step, lines));
  }

  /**
   * A listener that throws must not cut a step short, so it stops the run as a failed step would.
   */
  private void tell(Runnable call) {
    try {
      call.run();
    } catch (RuntimeException e) {
      stopping = true;
      if (listenerFault == null) {
        listenerFault = e;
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
        journal == null ? null : journal.path(),
        journalFault);
  }
}
