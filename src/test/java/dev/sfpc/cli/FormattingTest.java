package dev.sfpc.cli;

import static dev.sfpc.cli.CommandRun.sfpc;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormattingTest {
  private static final String UNTIDY = "a{\nx=1}";
  private static final String TIDY = "a {\n  x = 1\n}\n";

  @TempDir Path folder;

  @Test
  void checkListsWhatWouldChangeAndChangesNothing() throws IOException {
    Path untidy = file("untidy.sfp", UNTIDY);
    Path tidy = file("tidy.sfp", TIDY);
    assertThat(sfpc("--fmt", "--check", untidy, tidy).exits(1).out()).isEqualTo(untidy + "\n");
    assertThat(Files.readString(untidy)).isEqualTo(UNTIDY);
    assertThat(sfpc("--check", "--fmt", tidy).exits(0).out()).isEmpty();
  }

  @Test
  void leavesAFaultyFileAloneAndGoesOn() throws IOException {
    Path faulty = file("faulty.sfp", "a{x==1}");
    Path untidy = file("untidy.sfp", UNTIDY);
    assertThat(sfpc("--fmt", faulty, folder.resolve("absent.sfp"), untidy).exits(3).err())
        .contains("faulty.sfp:1:5: error", "absent.sfp");
    assertThat(Files.readString(faulty)).isEqualTo("a{x==1}");
    assertThat(Files.readString(untidy)).isEqualTo(TIDY);
  }

  @Test
  void keepsLinksPermissionsAndLineEnds() throws IOException {
    Path real = file("real.sfp", UNTIDY.replace("\n", "\r\n"));
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rwxr-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link.sfp"), real);
    sfpc("--fmt", link).exits(0);
    assertThat(link).isSymbolicLink();
    assertThat(Files.readString(real)).isEqualTo(TIDY.replace("\n", "\r\n"));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rwxr-----");
    assertThat(folder.toFile().list()).hasSize(2);
    sfpc("--fmt", "--check", link).exits(0);
  }

  @Test
  void formatsStandardInputWithoutReadingIncludes() {
    assertThat(
            new CommandRun().reading("include   \"absent.sfp\"").with("--fmt", "-").exits(0).out())
        .isEqualTo("include \"absent.sfp\"\n");
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
