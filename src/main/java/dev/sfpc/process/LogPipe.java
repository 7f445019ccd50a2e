package dev.sfpc.process;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Leads a program's output to a file, by a way that outlives this process. On Linux that is a pipe
 * to a {@code cat} of its own: were it the file itself, {@code echo >/dev/stderr} would empty it.
 */
final class LogPipe implements AutoCloseable {
  private static final String CAT = "/bin/cat";
  private static final int PATIENCE_MILLIS = 500;

  private final File entrance;
  private final @Nullable Process cat;

  private LogPipe(File entrance, @Nullable Process cat) {
    this.entrance = entrance;
    this.cat = cat;
  }

  static LogPipe to(Path log) throws IOException {
    if (!Files.isExecutable(Path.of(CAT)) || !Files.isDirectory(Path.of("/proc/self/fd"))) {
      return new LogPipe(log.toFile(), null);
    }
    Process cat =
        new ProcessBuilder(Launcher.inOwnSession(List.of(CAT)))
            .redirectOutput(Redirect.appendTo(log.toFile()))
            .redirectError(Redirect.DISCARD)
            .start();
    File pipe = new File("/proc/" + cat.pid() + "/fd/0");
    try {
      new FileOutputStream(pipe, true).close();
      return new LogPipe(pipe, cat);
    } catch (IOException restricted) {
      cat.getOutputStream().close();
      return new LogPipe(log.toFile(), null);
    }
  }

  Redirect entrance() {
    return Redirect.appendTo(entrance);
  }

  /** Waits until all is in the file, but not for a server that the program left running. */
  @Override
  public void close() throws IOException {
    if (cat != null) {
      cat.getOutputStream().close();
      boolean interrupted = Thread.interrupted();
      try {
        cat.waitFor(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
