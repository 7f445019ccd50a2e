package dev.sfpc.cli;

import static dev.sfpc.cli.CommandRun.TASK;
import static dev.sfpc.cli.CommandRun.sfpc;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeAnEarlierResult() throws IOException {
    file = Files.writeString(folder.resolve("plan.json"), "earlier");
  }

  @Test
  void replacesTheFileAndKeepsItsPermissions() throws IOException {
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
    assertThat(sfpc("--plan", "-o", file, TASK).exits(0).out()).isEmpty();
    assertThat(file).hasContent(sfpc("--plan", "-o", "-", TASK).out());
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r-----");
    assertThat(folder.toFile().list()).containsExactly("plan.json");
  }

  @Test
  void keepsTheFileWhateverFails() {
    new CommandRun().reading(CommandRun.IMPOSSIBLE).with("--plan", "-o", file, "-").exits(1);
    new CommandRun().reading("{").with("--plan", "-o", file, "-").exits(3);
    sfpc("--emit", "sas", "--timeout", "1e-9", "-o", file, TASK).exits(4);
    new CommandRun()
        .setting("PATH", folder)
        .with("--plan", "--format", "png", "-o", file, TASK)
        .exits(5);
    assertThatThrownBy(
            () ->
                new Output(OutputStream.nullOutputStream(), file)
                    .write(
                        out -> {
                          out.write(new byte[1 << 20]);
                          throw new IOException("No space left on device");
                        }))
        .hasMessageContaining("No space left");
    assertThat(file).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly("plan.json");
  }

  @Test
  void writesThroughALinkAndToADevice() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("latest"), file.getFileName());
    sfpc("--plan", "-o", link, TASK).exits(0);
    assertThat(link).isSymbolicLink();
    assertThat(file).content().contains("green.create");

    Path device = Path.of("/dev/null");
    sfpc("--plan", "-o", device, TASK).exits(0);
    assertThat(Files.isRegularFile(device)).isFalse();
  }

  @Test
  void refusesAnUnwritablePlaceBeforeTheWork() {
    assertThat(sfpc("--plan", "-o", folder.resolve("no/plan"), "missing.sfp").exits(3).err())
        .contains("cannot write", "no such folder");
    assertThat(sfpc("-o", folder, TASK).exits(3).err()).contains("it is a folder");
    assertThat(sfpc("--emit", "pddl", "-o", file, TASK).exits(3).err()).contains("not a folder");
  }

  @Test
  void neverReplacesASource() {
    assertThat(sfpc("-o", file, folder.resolve("./plan.json")).exits(2).err())
        .contains("would replace");
  }

  @Test
  void aClosedPipeIsQuietButAFullDiskIsNot() {
    assertThat(
            new CommandRun().writingTo(failing("Broken pipe")).with("--plan", TASK).exits(0).err())
        .isEmpty();
    new CommandRun()
        .writingTo(failing("Broken pipe"))
        .reading(CommandRun.IMPOSSIBLE)
        .with("--plan", "-")
        .exits(1);
    assertThat(
            new CommandRun()
                .writingTo(failing("No space left on device"))
                .with(TASK)
                .exits(3)
                .err())
        .contains("cannot write standard output: No space left");
  }

  @Test
  void onlyAFaultOfItsOwnShowsAStackTrace() {
    OutputStream faulty =
        new OutputStream() {
          @Override
          public void write(int b) {
            throw new IllegalStateException("unforeseen");
          }
        };
    assertThat(new CommandRun().writingTo(faulty).with(TASK).exits(70).err())
        .contains("a fault in sfpc", "unforeseen", "\tat dev.sfpc.");
  }

  private static OutputStream failing(String message) {
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        throw new IOException(message);
      }
    };
  }
}
