package dev.sfpc.execute;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example waits for requests and never for the clock, so a slow machine changes nothing. */
class LiveUpgradeIT {
  private static final Path EXAMPLE = Path.of("fixtures/live-upgrade");

  @TempDir Path folder;

  @Test
  void thePlannedUpgradeFailsNoRequestAndTheNaiveOneDoes() throws Exception {
    try (Stream<Path> files = Files.walk(EXAMPLE)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = folder.resolve(EXAMPLE.relativize(file));
        if (!copy.startsWith(folder.resolve("run")) && !copy.toString().endsWith(".journal")) {
          Files.createDirectories(copy.getParent());
          Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
        }
      }
    }
    try {
      demo("up");
      Sfpc.start(folder, "--plan --parallel task.sfp -o plan.json").expect(0);
      assertThat(Sfpc.start(folder, "--convert plan.json --format text").expect(0))
          .contains("20 steps, cost 20, depth 10.");
      Sfpc.start(folder, "--execute plan.json --jobs 4 task.sfp").expect(0);
      assertThat(demo("tally"))
          .allMatch(answer -> answer.startsWith("200 "))
          .anyMatch(answer -> answer.endsWith("version 1"));
      assertThat(demo("tally"))
          .containsExactly(
              "200 web1 version 2",
              "200 web2 version 2",
              "200 web3 version 2",
              "200 web4 version 2");

      Sfpc.start(folder, "--execute naive.json task.sfp").expect(1);
      Sfpc.start(folder, "--execute naive.json").expect(0);
      assertThat(demo("tally")).contains("502 web1 is down", "502 web4 is down");
    } finally {
      demo("down");
    }
  }

  /** The lines that the script prints, without their counts. */
  private List<String> demo(String verb) throws Exception {
    String output = Sfpc.start(folder, List.of("bash", "demo", verb)).expect(0);
    return output.lines().map(line -> line.replaceFirst("^ *\\d+ ", "")).toList();
  }
}
