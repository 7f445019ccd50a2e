package dev.sfpc.translators.downward;

import dev.sfpc.process.ShutdownHook;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Sources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The planner's private folder, which is removed afterwards unless {@code FD_DEBUG} is set. */
final class Workspace implements AutoCloseable {
  private static final Set<String> OFF = Set.of("", "0", "false", "no", "off");
  private static final String PLAN = "sas_plan";
  private static final int SHUTDOWN_WAIT_SECONDS = 8;

  private final Path folder;
  private final boolean kept;
  private final Consumer<String> notices;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final ShutdownHook hook;

  Workspace(PlannerOptions options) throws IOException {
    String parent = options.setting("TMPDIR");
    Path base =
        options
            .workingDirectory()
            .resolve(parent.isEmpty() ? System.getProperty("java.io.tmpdir") : parent);
    folder = Files.createTempDirectory(base, "sfpc-planner-").toAbsolutePath();
    kept = !OFF.contains(options.setting("FD_DEBUG").toLowerCase(Locale.ROOT));
    notices = options.notices();
    hook = ShutdownHook.add(this::awaitClose);
    if (kept) {
      notices.accept("FD_DEBUG is set, so the planner's files stay in " + shown());
    }
  }

  Path folder() {
    return folder;
  }

  boolean isKept() {
    return kept;
  }

  /** The plans that were written, best first; an anytime search numbers them from its worst. */
  List<Path> plans() {
    List<Path> plans = new ArrayList<>();
    for (int i = 1; Files.isRegularFile(folder.resolve(PLAN + "." + i)); i++) {
      plans.add(0, folder.resolve(PLAN + "." + i));
    }
    if (Files.isRegularFile(folder.resolve(PLAN))) {
      plans.add(0, folder.resolve(PLAN));
    }
    return plans;
  }

  @Override
  public void close() {
    remove();
    closed.countDown();
    hook.remove();
  }

  // At shutdown the planner is being ended, after which its owner closes this.
  private void awaitClose() {
    try {
      if (!closed.await(SHUTDOWN_WAIT_SECONDS, TimeUnit.SECONDS)) {
        remove();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void remove() {
    if (kept || !Files.exists(folder)) {
      return;
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      warn(e);
    } catch (UncheckedIOException e) {
      warn(new IOException(e.getMessage(), e));
    }
  }

  private void warn(IOException failure) {
    notices.accept("warning: cannot remove " + shown() + ": " + Sources.reason(failure));
  }

  private String shown() {
    return Printable.of(folder.toString());
  }
}
