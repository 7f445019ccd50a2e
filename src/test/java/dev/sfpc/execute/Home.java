package dev.sfpc.execute;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.execute.ExecutionOptions.InDoubt;
import dev.sfpc.execute.ExecutionOptions.StartMode;
import dev.sfpc.execute.journal.JournalPlace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;

/** A folder of scripts that leave their traces in the file {@code log}. */
public record Home(Path folder) {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  public Path script(String path, String body) throws IOException {
    Path script = write(path, "#!/bin/sh\n" + body + "\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
    return script;
  }

  public Path write(String path, String text) throws IOException {
    Files.createDirectories(folder.resolve(path).getParent());
    return Files.writeString(folder.resolve(path), text);
  }

  public List<String> log() throws IOException {
    Path log = folder.resolve("log");
    return Files.exists(log) ? Files.readAllLines(log) : List.of();
  }

  Scripts scripts() {
    return new Scripts(folder, System.getenv());
  }

  Path journal() {
    return folder.resolve("plan.json.journal");
  }

  JournalPlace place() {
    return new JournalPlace(journal(), "");
  }

  ExecutionOptions options(StartMode start, InDoubt inDoubt) {
    return new ExecutionOptions(1, null, place(), start, inDoubt, List.of());
  }

  ExecutionOptions fresh(int jobs, Duration stepTimeout) {
    return new ExecutionOptions(
        jobs, stepTimeout, place(), StartMode.FRESH, InDoubt.ASK, List.of());
  }

  /** The number in a file, once a script has written it. */
  long awaitNumber(String name) throws Exception {
    Path file = folder.resolve(name);
    await(() -> Files.exists(file) && Files.readString(file).endsWith("\n"));
    return Long.parseLong(Files.readString(file).strip());
  }

  static void await(Callable<Boolean> condition) throws Exception {
    long start = System.nanoTime();
    while (!condition.call()) {
      assertThat(Duration.ofNanos(System.nanoTime() - start)).isLessThan(PATIENCE);
      Thread.sleep(10);
    }
  }
}
