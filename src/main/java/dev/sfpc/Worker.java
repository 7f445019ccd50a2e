package dev.sfpc;

import dev.sfpc.execute.observe.ObserverFailed;
import dev.sfpc.limits.LimitReached;
import dev.sfpc.render.GraphvizFailed;
import dev.sfpc.source.BadInput;
import dev.sfpc.translators.downward.PlannerFailed;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The boundary between callers and the stages. It gives the stages a stack deep enough for their
 * recursion, passes interrupts in, and turns their failures into the public exceptions.
 */
final class Worker<T> implements Runnable {
  // Only the pages that are touched cost memory.
  private static final long STACK_BYTES = 512L << 20;

  /** Work that writes to a caller's stream. */
  interface Writing {
    void run() throws IOException;
  }

  /** Work that writes text. */
  interface TextWork {
    void writeTo(Writer text) throws IOException;
  }

  private final Supplier<T> work;
  private @Nullable T result;
  private @Nullable Throwable failure;

  private Worker(Supplier<T> work) {
    this.work = work;
  }

  static <T> T call(Supplier<T> work) {
    throwIfInterrupted();
    T result = callToEnd(work);
    throwIfInterrupted();
    return result;
  }

  /** For work that answers an interrupt with a result of its own. */
  static <T> T callToEnd(Supplier<T> work) {
    Worker<T> worker = new Worker<>(work);
    Thread thread = new Thread(null, worker, "sfpc", STACK_BYTES);
    thread.start();
    await(thread);
    if (worker.result == null) {
      throw translate(worker.failure);
    }
    return worker.result;
  }

  static void write(Writing work) throws IOException {
    try {
      call(
          () -> {
            try {
              work.run();
              return work;
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  static void writeText(OutputStream out, TextWork work) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    write(
        () -> {
          work.writeTo(text);
          text.flush();
        });
  }

  @Override
  public void run() {
    try {
      result = work.get();
    } catch (RuntimeException | Error e) {
      failure = e;
    }
  }

  // Waiting on after an interrupt lets the work end its processes and remove its files.
  private static void await(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
        thread.interrupt();
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static void throwIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }

  private static RuntimeException translate(@Nullable Throwable failure) {
    // An interrupt closes channels, which the work then reports as a fault of the file.
    throwIfInterrupted();
    if (failure instanceof BadInput bad) {
      return new InputException(Diagnostic.all(bad.problems()));
    } else if (failure instanceof LimitReached gaveUp) {
      return new LimitException(Limit.of(gaveUp.limit()), gaveUp.notes());
    } else if (failure instanceof PlannerFailed
        || failure instanceof GraphvizFailed
        || failure instanceof ObserverFailed) {
      return new ToolException(String.valueOf(failure.getMessage()));
    } else if (failure instanceof OutOfMemoryError || failure instanceof StackOverflowError) {
      return new LimitException(Limit.MEMORY, List.of());
    } else if (failure instanceof Error error) {
      throw error;
    }
    return failure instanceof RuntimeException other ? other : new IllegalStateException(failure);
  }
}
