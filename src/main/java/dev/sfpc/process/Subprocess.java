package dev.sfpc.process;

import dev.sfpc.limits.Deadline;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.commons.exec.StreamPumper;

/** Runs one program to its end. */
public final class Subprocess {
  private static final int BUFFER_BYTES = 64 << 10;
  private static final int MOST_READS_AFTER_END = 64;
  private static final int LONGEST_PAUSE_MILLIS = 20;

  private final Process process;
  private final OutputStream out;
  private final OutputStream err;
  private final byte[] buffer = new byte[BUFFER_BYTES];

  private Subprocess(Process process, OutputStream out, OutputStream err) {
    this.process = process;
    this.out = out;
    this.err = err;
  }

  /**
   * Runs the command and returns its exit code, which is 128 plus the signal if one ended it. Its
   * output goes to {@code out} and {@code err}, on the calling thread; they may be one stream, and
   * may throw to stop the program. However this method ends, and also when the JVM shuts down, the
   * program and all that it started are ended first, but see {@link Invocation#mayLeaveChildren}.
   *
   * @throws IOException if the program cannot be started, or a stream fails
   * @throws dev.sfpc.limits.LimitReached when the deadline passes
   * @throws CancellationException if this thread is interrupted; its flag stays set
   */
  public static int run(Invocation command, OutputStream out, OutputStream err, Deadline deadline)
      throws IOException {
    deadline.check();
    return supervise(Launcher.start(command), command, out, err, deadline, process -> {});
  }

  /**
   * The same, with no deadline and all output added to the file {@code log}, so that the program
   * can go on if this process is killed. {@code started} hears of it as soon as it exists.
   */
  public static int runLogged(Invocation command, Path log, Consumer<ProcessHandle> started)
      throws IOException {
    Deadline.never().check();
    OutputStream none = OutputStream.nullOutputStream();
    try (LogPipe pipe = LogPipe.to(log)) {
      return supervise(
          Launcher.start(command, pipe.entrance()), command, none, none, Deadline.never(), started);
    }
  }

  private static int supervise(
      Process process,
      Invocation command,
      OutputStream out,
      OutputStream err,
      Deadline deadline,
      Consumer<ProcessHandle> started)
      throws IOException {
    ProcessFamily family = new ProcessFamily(process.toHandle());
    boolean spared = false;
    try (InputStream stdout = process.getInputStream();
        InputStream stderr = process.getErrorStream()) {
      ShutdownHook hook = null;
      try {
        hook = ShutdownHook.add(family::end);
        started.accept(process.toHandle());
        feed(process, command);
        int code = new Subprocess(process, out, err).await(stdout, stderr, deadline);
        if (hook.hasRun()) {
          throw new CancellationException("shutting down");
        }
        spared = code == 0 && command.mayLeaveChildren();
        return code;
      } finally {
        if (!spared) {
          family.end();
        }
        if (hook != null) {
          hook.remove();
        }
      }
    }
  }

  /** True also of a process that has ended but that no parent has collected. */
  public static boolean hasEnded(ProcessHandle process) {
    return ProcessFamily.hasEnded(process);
  }

  /** Whether a process is in the session of the program that was started as {@code pid}. */
  public static boolean isInSessionOf(long pid, ProcessHandle process) {
    return ProcessFamily.isInSession(pid, process);
  }

  private static void feed(Process process, Invocation command) throws IOException {
    Path file = command.input();
    if (file == null) {
      process.getOutputStream().close();
      return;
    }
    InputStream input = Files.newInputStream(file);
    Thread feeder = new Thread(() -> pump(input, process.getOutputStream()), "sfpc-input");
    feeder.setDaemon(true);
    feeder.start();
  }

  private static void pump(InputStream input, OutputStream stdin) {
    try (input) {
      new StreamPumper(input, stdin, true, BUFFER_BYTES).run();
    } catch (IOException e) {
      // Only closing can fail here, and the file was only read.
    }
  }

  // Polls, because a blocking read would outlast the program if a child of it kept the pipe open.
  private int await(InputStream stdout, InputStream stderr, Deadline deadline) throws IOException {
    int pause = 0;
    int afterEnd = 0;
    while (true) {
      boolean ended = endsWithin(pause);
      if (copy(stdout, out) + copy(stderr, err) > 0) {
        pause = 0;
      } else if (ended) {
        return process.exitValue();
      } else {
        pause = Math.min(pause + 1, LONGEST_PAUSE_MILLIS);
      }
      // A child that goes on printing must not keep the wait from ending.
      afterEnd += ended ? 1 : 0;
      if (afterEnd > MOST_READS_AFTER_END) {
        return process.exitValue();
      } else if (!ended) {
        deadline.check();
      }
    }
  }

  private boolean endsWithin(int millis) {
    try {
      return process.waitFor(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return !process.isAlive();
    }
  }

  private int copy(InputStream from, OutputStream to) throws IOException {
    int length = from.read(buffer, 0, Math.min(from.available(), buffer.length));
    if (length <= 0) {
      return 0;
    }
    to.write(buffer, 0, length);
    return length;
  }
}
