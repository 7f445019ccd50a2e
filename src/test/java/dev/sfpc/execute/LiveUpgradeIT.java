package dev.sfpc.execute;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example waits for requests and never for the clock, so a slow machine changes nothing. */
class LiveUpgradeIT {
  private static final List<String> UPGRADED =
      List.of(
          "200 web1 version 2", "200 web2 version 2", "200 web3 version 2", "200 web4 version 2");

  private ExampleFolder example;

  @BeforeEach
  void startTheServers(@TempDir Path folder) throws Exception {
    example = ExampleFolder.copy("live-upgrade", folder);
    example.run(0, "./demo up");
  }

  @AfterEach
  void stopTheServers() throws Exception {
    example.run(0, "./demo down");
  }

  @Test
  void thePlannedUpgradeFailsNoRequestAndTheNaiveOneDoes() throws Exception {
    example.run(0, "sfpc --plan --parallel task.sfp -o plan.json");
    assertThat(example.run(0, "sfpc --convert plan.json --format text"))
        .contains("20 steps, cost 20, depth 10.");
    example.run(0, "sfpc --execute plan.json --jobs 4 task.sfp");
    assertThat(tally())
        .allMatch(answer -> answer.startsWith("200 "))
        .anyMatch(answer -> answer.endsWith("version 1"));
    assertThat(tally()).isEqualTo(UPGRADED);

    example.run(1, "sfpc --execute naive.json task.sfp");
    example.run(0, "sfpc --execute naive.json");
    assertThat(tally()).contains("502 web1 is down", "502 web4 is down");
  }

  @Test
  void aServerThatIsKilledInMidRunIsNoticedAndTheRunFinishes() throws Exception {
    example.script("modules/web2/upgrade", "modules/Web/upgrade \"$@\"; ./demo crash");

    String output =
        example.run(0, "sfpc --solve-execute --observe './demo look' --replan 1 --repair task.sfp");

    String victim = output.replaceFirst("(?s).*killed (web.).*", "$1");
    assertThat(output)
        .containsSubsequence(
            "killed " + victim,
            "Drift:",
            victim + ".running: expected true, saw false",
            "Planning again",
            "with 1 new plan.");
    assertThat(tally())
        .allMatch(
            answer -> answer.startsWith("200 ") || answer.equals("502 " + victim + " is down"));
    assertThat(tally()).isEqualTo(UPGRADED);
  }

  /** The client's answers since the last tally, without their counts. */
  private List<String> tally() throws Exception {
    return example
        .run(0, "./demo tally")
        .lines()
        .map(line -> line.replaceFirst("^ *\\d+ ", ""))
        .toList();
  }
}
