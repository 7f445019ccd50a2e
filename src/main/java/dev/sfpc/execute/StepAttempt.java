package dev.sfpc.execute;

import dev.sfpc.execute.StepStatus.StepProgress;
import dev.sfpc.execute.journal.AttemptLogs;
import dev.sfpc.execute.journal.Event;
import dev.sfpc.execute.journal.Journal;
import dev.sfpc.execute.journal.Survivors;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Printable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One attempt at a step, which runs on a thread of its own. */
public final class StepAttempt {
  // Longer than a script's processes can take to be ended.
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  private final StepContext step;
  private final @Nullable Journal journal;
  private final String mark = UUID.randomUUID().toString();
  private final long startNanos = System.nanoTime();
  private volatile String identity = mark;
  private @Nullable Thread thread;
  private Deadline patience = Deadline.never();
  private @Nullable String stopReason;
  private @Nullable Throwable thrown;
  private boolean ended;
  private volatile boolean vouched;
  private volatile @Nullable Path log;
  private volatile boolean logIsKept;

  StepAttempt(StepContext step, @Nullable Journal journal) {
    this.step = step;
    this.journal = journal;
  }

  public StepContext step() {
    return step;
  }

  /** What tells this attempt's processes from all others. */
  String mark() {
    return mark;
  }

  /** Makes the file that takes its output: beside the journal if it can, else a temporary one. */
  Path createLog() throws IOException {
    Path created = null;
    try {
      created = journal == null ? null : AttemptLogs.create(journal.path(), step.index());
    } catch (IOException e) {
      // A journal may be writable in a folder that is not.
    }
    logIsKept = created != null;
    Path file = created == null ? Files.createTempFile("sfpc-", ".log") : created;
    log = file;
    return file;
  }

  @Nullable Path log() {
    return log;
  }

  void removeTemporaryLog() {
    Path file = log;
    if (file != null && !logIsKept) {
      file.toFile().delete();
    }
  }

  /** The id of a process that it has left running. */
  Optional<Long> survivor() {
    return Survivors.any(identity);
  }

  /** How long ago it was made. */
  Duration age() {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }

  void runsAs(ProcessHandle script) {
    identity = Survivors.describe(mark, script);
    try {
      if (journal != null) {
        journal.record(Event.RUNNING, step.index(), identity);
      }
    } catch (IOException e) {
      // The mark still finds the script, and a lasting fault shows at the step's end.
    }
  }

  /** Vouches that the step was carried out in full, even if it was being asked to stop. */
  void vouch() {
    vouched = true;
  }

  synchronized void start(AttemptHandler handler, Consumer<StepAttempt> onEnd) {
    thread = new Thread(() -> work(handler, onEnd), "sfpc-step-" + step.id());
    thread.setDaemon(true);
    thread.start();
  }

  /** Asks it to stop, and says whether it was still running. */
  synchronized boolean stop(String reason) {
    if (stopReason == null && !ended && thread != null) {
      stopReason = reason;
      patience = Deadline.after(PATIENCE);
      thread.interrupt();
    }
    return !ended;
  }

  /** Whether it was asked to stop, and has had time enough. */
  synchronized boolean isOverdue() {
    return Backoff.hasPassed(patience);
  }

  /** Whether it ended because the JVM is shutting down, which the scheduler may not have heard. */
  synchronized boolean wasCancelled() {
    return stopReason == null && thrown instanceof CancellationException;
  }

  synchronized StepStatus result() {
    if (!ended) {
      return new StepStatus(
          StepProgress.IN_DOUBT, stopReason + ", but its handler did not stop", null);
    } else if (thrown != null) {
      return new StepStatus(
          StepProgress.FAILED, stopReason != null ? stopReason : why(thrown), thrown);
    } else if (stopReason == null || vouched) {
      return StepStatus.DONE;
    }
    // Many handlers catch an interrupt and return, with the work half done.
    return new StepStatus(
        StepProgress.IN_DOUBT, stopReason + ", and its handler then returned", null);
  }

  private void work(AttemptHandler handler, Consumer<StepAttempt> onEnd) {
    Throwable failure = null;
    try {
      handler.run(this);
    } catch (Exception | Error e) {
      failure = e;
    }
    synchronized (this) {
      thrown = failure;
      ended = true;
    }
    onEnd.accept(this);
  }

  private static String why(Throwable failure) {
    String message = failure.getMessage();
    return Printable.of(message == null || message.isBlank() ? failure.toString() : message);
  }
}
