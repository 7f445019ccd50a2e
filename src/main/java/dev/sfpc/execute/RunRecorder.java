package dev.sfpc.execute;

import dev.sfpc.execute.journal.Journal;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Sources;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells the journal and the listener how a run goes, and keeps what must end it for good. */
final class RunRecorder {
  /** Something to add to a journal. */
  interface JournalWrite {
    void to(Journal journal) throws IOException;
  }

  private final @Nullable Journal journal;
  private final ExecutionListener listener;
  private final List<String> faults = new ArrayList<>();
  private boolean unwritable;
  private boolean interrupted;
  private boolean cancelled;
  private @Nullable RuntimeException listenerFault;

  RunRecorder(@Nullable Journal journal, ExecutionListener listener) {
    this.journal = journal;
    this.listener = listener;
  }

  @Nullable Journal journal() {
    return journal;
  }

  /** Whether it is safely recorded; if it is not, the run ends. */
  boolean write(JournalWrite write) {
    if (journal == null) {
      return true;
    }
    try {
      write.to(journal);
      return true;
    } catch (IOException e) {
      if (!unwritable) {
        fail(Printable.of("cannot write the journal " + journal.path() + ": " + Sources.reason(e)));
      }
      unwritable = true;
      return false;
    }
  }

  void writeEnd(StepContext step, JournalWrite write) {
    if (!write(write)) {
      fail("the journal lacks the end of step " + step.id() + ", which will be in doubt");
    }
  }

  /**
   * A listener that throws must not cut a step short, so it ends the run as a failed step would.
   */
  void tell(Consumer<ExecutionListener> call) {
    try {
      call.accept(listener);
    } catch (RuntimeException e) {
      listenerFault = listenerFault == null ? e : listenerFault;
    }
  }

  void notice(String line) {
    tell(hearer -> hearer.notice(line));
  }

  void fail(String reason) {
    faults.add("error: " + reason);
  }

  void interrupt() {
    interrupted = true;
  }

  /** The JVM is shutting down, which the calling thread may not have heard. */
  void cancel() {
    cancelled = true;
  }

  boolean isCancelled() {
    return cancelled;
  }

  boolean isInterrupted() {
    return interrupted;
  }

  boolean isEnding() {
    return interrupted || cancelled || !faults.isEmpty() || listenerFault != null;
  }

  List<String> faults() {
    return faults;
  }

  /** Throws what the listener threw. */
  void requireSoundListener() {
    if (listenerFault != null) {
      throw listenerFault;
    }
  }
}
