package dev.sfpc.execute;

import dev.sfpc.execute.StepResult.State;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Printable;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A step that is running, on a thread of its own. Only the scheduler's thread calls it. */
final class Attempt {
  // Longer than a script's processes can take to be ended.
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final StepContext step;
  private final Thread thread;
  private Deadline deadline;
  private @Nullable String stopReason;
  private volatile @Nullable Throwable thrown;
  private volatile boolean ended;

  Attempt(StepContext step, StepHandler handler, Deadline deadline, Consumer<Attempt> onEnd) {
    this.step = step;
    this.deadline = deadline;
    this.thread = new Thread(() -> work(handler, onEnd), "sfpc-step-" + step.id());
    thread.setDaemon(true);
  }

  StepContext step() {
    return step;
  }

  void start() {
    thread.start();
  }

  /** Until the step times out or, once it has been asked to stop, until it is given up. */
  long nanosLeft() {
    return deadline.remaining().map(Duration::toNanos).orElse(Long.MAX_VALUE);
  }

  boolean isStopping() {
    return stopReason != null;
  }

  /** Whether it ended because the JVM is shutting down, which the scheduler may not have heard. */
  boolean wasCancelled() {
    return stopReason == null && thrown instanceof CancellationException;
  }

  void stop(String reason) {
    if (stopReason == null && !ended) {
      stopReason = reason;
      deadline = Deadline.after(PATIENCE);
      thread.interrupt();
    }
  }

  StepResult result() {
    if (!ended) {
      return new StepResult(State.IN_DOUBT, stopReason + ", but its handler did not stop", null);
    }
    Throwable failure = thrown;
    if (failure != null) {
      return new StepResult(State.FAILED, stopReason != null ? stopReason : why(failure), failure);
    } else if (stopReason == null || step.isConfirmed()) {
      return StepResult.DONE;
    }
    // Many handlers catch an interrupt and return, with the work half done.
    return new StepResult(State.IN_DOUBT, stopReason + ", and its handler then returned", null);
  }

  private void work(StepHandler handler, Consumer<Attempt> onEnd) {
    try {
      handler.run(step);
    } catch (Exception | Error e) {
      thrown = e;
    } finally {
      ended = true;
      onEnd.accept(this);
    }
  }

  private static String why(Throwable failure) {
    String message = failure.getMessage();
    return Printable.of(message == null || message.isBlank() ? failure.toString() : message);
  }
}
