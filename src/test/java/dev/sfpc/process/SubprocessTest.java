package dev.sfpc.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.LimitReached;
import dev.sfpc.testing.Processes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SubprocessTest {
  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Tail err = new Tail();

  private Invocation command(String... words) {
    return new Invocation(List.of(words), folder, Map.of("GREETING", "hello"));
  }

  private int run(Invocation command) throws IOException {
    return Subprocess.run(command, out, err, Deadline.never());
  }

  private long printedPid() {
    return Long.parseLong(out.toString(UTF_8).strip());
  }

  @Test
  void passesWordsVerbatim() throws IOException {
    run(command("printf", "[%s]", " a b ", "", "'\"", "${GREETING}", "*"));
    assertThat(out.toString(UTF_8)).isEqualTo("[ a b ][]['\"][${GREETING}][*]");
  }

  @Test
  void connectsInputOutputEnvironmentAndExitCode() throws IOException {
    Path input = Files.writeString(folder.resolve("in"), "x".repeat(500_000));
    int code = run(command("sh", "-c", "cat; echo $GREETING >&2; exit 7").reading(input));
    assertThat(code).isEqualTo(7);
    assertThat(out.size()).isEqualTo(500_000);
    assertThat(err.lastLines(5)).containsExactly("hello");
  }

  @Test
  void keepsOnlyAPrintableTail() throws IOException {
    run(command("sh", "-c", "seq 100000 >&2; printf '\\033[2J' >&2"));
    assertThat(err.lastLines(3)).containsExactly("99999", "100000", "\\u001b[2J");
  }

  @Test
  void reportsAProgramThatCannotStart() throws IOException {
    Files.createFile(folder.resolve("plain"));
    assertThatThrownBy(() -> run(command("./absent"))).isInstanceOf(NoSuchFileException.class);
    assertThatThrownBy(() -> run(command("sfpc-absent"))).isInstanceOf(NoSuchFileException.class);
    assertThatThrownBy(() -> run(command("./plain"))).hasMessageContaining("not an executable");
  }

  @Test
  void givesUpAtTheDeadline() {
    Deadline soon = Deadline.after(Duration.ofMillis(100));
    assertThatThrownBy(() -> Subprocess.run(command("sleep", "600"), out, err, soon))
        .isInstanceOf(LimitReached.class);
  }

  @Test
  void anInterruptEndsEvenAChildThatIgnoresTheRequest() {
    Tail interrupting =
        new Tail() {
          @Override
          public void write(byte[] bytes, int offset, int length) {
            out.write(bytes, offset, length);
            Thread.currentThread().interrupt();
          }
        };
    Invocation stubborn = command("sh", "-c", "trap '' TERM; sleep 600 & echo $!; wait");
    assertThatThrownBy(() -> Subprocess.run(stubborn, interrupting, err, Deadline.never()))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(Processes.isRunning(printedPid())).isFalse();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void endsAChildWhoseParentHasGone() throws IOException {
    run(command("sh", "-c", "sleep 600 & echo $!"));
    assertThat(Processes.isRunning(printedPid())).isFalse();
  }

  @Test
  void leavesAServerWhenAskedAndDoesNotWaitForIt() throws IOException {
    run(command("sh", "-c", "sleep 600 & echo $!").leavingChildren());
    boolean running = Processes.isRunning(printedPid());
    ProcessHandle.of(printedPid()).ifPresent(ProcessHandle::destroy);
    assertThat(running).isTrue();
  }
}
