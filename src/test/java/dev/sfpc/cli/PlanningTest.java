package dev.sfpc.cli;

import static dev.sfpc.cli.CommandRun.CLUSTER;
import static dev.sfpc.cli.CommandRun.GOAL;
import static dev.sfpc.cli.CommandRun.IMPOSSIBLE;
import static dev.sfpc.cli.CommandRun.INITIAL;
import static dev.sfpc.cli.CommandRun.TASK;
import static dev.sfpc.cli.CommandRun.sfpc;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanningTest {
  private static final String LAMP =
      """
      initial state {
        lamp {
          lit = false
          procedure light { conditions { this.lit = false }; effects { this.lit = true } }
          procedure douse { conditions { this.lit = true }; effects { this.lit = false } }
        }
      }
      goal { lamp.lit = true }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "target-group/task.sfp, 5",
    "rolling-upgrade/task.sfp, 16",
    "database-failover/initial.sfp database-failover/goal.sfp, 6",
    "cloud-move/initial.sfp cloud-move/goal.sfp, 25"
  })
  void plansAndValidatesEachExample(String files, int cost) {
    String task = files.replaceAll("(\\S+)", "fixtures/examples/$1");
    for (String flags : List.of("--plan ", "--plan --optimal ", "--plan -l ", "-p ")) {
      CommandRun.Result plan = sfpc((Object[]) (flags + task).split(" ")).exits(0);
      assertThat(plan.err()).isEmpty();
      CommandRun.Result verdict =
          new CommandRun().reading(plan.out()).with((Object[]) ("--validate - " + task).split(" "));
      assertThat(verdict.exits(0).out()).startsWith("valid: ").endsWith(", cost " + cost + "\n");
    }
  }

  @Test
  void theShorthandIsParallelActions() {
    assertThat(sfpc("-p", INITIAL, GOAL).exits(0))
        .isEqualTo(sfpc("--plan", "--parallel", "--format=actions", INITIAL, GOAL));
  }

  @Test
  void anEmptyPlanIsAPlan() {
    String done = IMPOSSIBLE.replace("up = true", "up = false");
    assertThat(new CommandRun().reading(done).with("--plan", "-").exits(0).out())
        .containsPattern("\"workflow\": ?\\[\\s*]");
  }

  @Test
  void noPlanPrintsNullAndTheReason() {
    CommandRun.Result result =
        new CommandRun().reading(IMPOSSIBLE).with("--plan", "-q", "-").exits(1);
    assertThat(result.out())
        .containsPattern("\"workflow\": ?null")
        .containsPattern("\"total\": ?0");
    assertThat(result.err()).startsWith("no plan").contains("<stdin>:2");
  }

  @Test
  void givingUpIsNeverWordedAsNoPlan() {
    CommandRun.Result result = sfpc("--plan", "--optimal", "--timeout", "1e-9", CLUSTER).exits(4);
    assertThat(result.out()).isEmpty();
    assertThat(result.err())
        .contains("gave up", "--timeout", "--optimal")
        .doesNotContain("no plan");
    sfpc("--plan", "--timeout", "0", CLUSTER).exits(0);
    sfpc("--plan", "--timeout", "1e999999", CLUSTER).exits(0);
  }

  @Test
  void repairsABrokenStartOnlyWhenAsked() throws IOException {
    Path state = Files.writeString(folder.resolve("now.yaml"), "blue: {healthy: false}");
    assertThat(sfpc("--plan", "--state", state, TASK).exits(1).err()).contains("--repair");
    sfpc("--plan", "--state", state, "--repair", TASK).exits(0);
  }

  @Test
  void statsGiveALinePerStage() {
    CommandRun.Result result = sfpc("--plan", "-l", "--stats", TASK).exits(0);
    assertThat(result.err().lines())
        .allMatch(line -> line.matches("\\w+ +\\d+ ms( +\\w+=\\d+)*"))
        .map(line -> line.split(" ")[0])
        .containsExactly(
            "parse", "normalize", "search", "improve", "replay", "parallelize", "prove", "write");
    assertThat(result.out()).isEqualTo(sfpc("--plan", "-l", TASK).out());
    assertThat(sfpc("--plan", "-v", TASK).err()).contains("search");
  }

  @Test
  void textHasReasonsAndColorOnlyOnATerminal() {
    Object[] words = {"--plan", "--format", "text", TASK};
    assertThat(sfpc(words).out()).contains("task.sfp:", " -> ").doesNotContain("\u001b");
    assertThat(new CommandRun().onTerminal().with(words).out()).contains("\u001b[");
    assertThat(new CommandRun().onTerminal().setting("NO_COLOR", 1).with(words).out())
        .isEqualTo(sfpc(words).out());
  }

  @Test
  void convertsWithoutATask() {
    String saved = sfpc("--plan", "-l", TASK).out();
    assertThat(
            new CommandRun()
                .reading(saved)
                .with("--convert", "-", "--format", "dot")
                .exits(0)
                .out())
        .isEqualTo(sfpc("--plan", "-l", "--format", "dot", TASK).out());
  }

  @Test
  void saysThatGraphvizIsMissing() {
    CommandRun.Result result =
        new CommandRun().setting("PATH", folder).with("--plan", "--format", "svg", TASK);
    assertThat(result.exits(5).err()).contains("Graphviz");
    new CommandRun().onTerminal().with("--plan", "--format", "png", TASK).exits(2);
  }

  @Test
  void anInvalidWorkflowIsPlacedInItsFile() {
    String plan = sfpc("--plan", TASK).out();
    CommandRun.Result early =
        new CommandRun()
            .reading(plan.replace("green.create", "blue.destroy"))
            .with("--validate", "-", TASK);
    assertThat(early.exits(1).err())
        .contains("blue.destroy", "task.sfp:", "the step is at <stdin>:");
    CommandRun.Result unknown =
        new CommandRun()
            .reading(plan.replace("green.create", "green.make"))
            .with("--validate", "-", TASK);
    assertThat(unknown.exits(1).err()).startsWith("<stdin>:").contains("green.make");
  }

  @Test
  void plansItsOwnSas() throws IOException {
    Path sas = folder.resolve("task.sas");
    sfpc("--emit", "sas", "-o", sas, TASK).exits(0);
    assertThat(sfpc("--plan", "--optimal", "-l", sas).exits(0).out())
        .containsPattern("\"cost\": ?5")
        .doesNotContain("\"$.");
    new CommandRun().reading(IMPOSSIBLE).with("--emit", "sas", "-o", sas, "-").exits(0);
    assertThat(sfpc("--plan", sas).exits(1).err()).startsWith("no plan");
  }

  @Test
  void decodesAnotherPlannersPlan() throws IOException {
    Path task = Files.writeString(folder.resolve("lamp.sfp"), LAMP);
    String light = "(" + operator(task, "light") + ")\n";
    assertThat(new CommandRun().reading(light).with("--decode", "-", task).exits(0).out())
        .isEqualTo(sfpc("--plan", task).out());
    assertThat(new CommandRun().reading(light + light).with("--decode", "-", task).exits(1).err())
        .contains("<stdin>:2");
    new CommandRun().reading("(nonsense)").with("--decode", "-", task).exits(3);
  }

  @Test
  void usesTheExternalPlannerWhenItIsSetAndTrimsItsPlan() throws IOException {
    Path task = Files.writeString(folder.resolve("lamp.sfp"), LAMP);
    String light = operator(task, "light");
    Path planner =
        planner(
            "printf '(%s)\\n' '"
                + String.join("' '", light, operator(task, "douse"), light)
                + "' >sas_plan");
    CommandRun.Result result =
        new CommandRun().setting("FD_SEARCH", planner).with("--plan", "--stats", task);
    assertThat(result.exits(0).out()).isEqualTo(sfpc("--plan", task).out());
    assertThat(result.err()).contains("downward");
  }

  @Test
  void neverFallsBackFromAFailedPlanner() throws IOException {
    Path planner = planner("echo out of luck; exit 35");
    assertThat(new CommandRun().setting("FD_SEARCH", planner).with("--plan", TASK).exits(5).err())
        .contains("out of luck");
    new CommandRun()
        .setting("FD_SEARCH", planner)
        .with("--plan", "--backend", "builtin", TASK)
        .exits(0);
    assertThat(sfpc("--plan", "--backend", "fd", TASK).exits(5).err()).contains("FD_SEARCH");
    new CommandRun().setting("FD_SEARCH", planner(": >sas_plan")).with("--plan", TASK).exits(5);
    new CommandRun().setting("FD_SEARCH", planner("exit 12")).with("--plan", TASK).exits(4);
  }

  @Test
  void anInterruptEndsWith130() {
    Thread.currentThread().interrupt();
    try {
      assertThat(sfpc("--plan", TASK).exits(130).out()).isEmpty();
    } finally {
      Thread.interrupted();
    }
  }

  private Path planner(String script) throws IOException {
    Path file = Files.writeString(folder.resolve("planner"), "#!/bin/sh\n" + script + "\n");
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  private static String operator(Path task, String action) {
    return sfpc("--emit", "sas", task)
        .out()
        .lines()
        .filter(line -> line.contains(action))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aGoalThatWasReadAsAnObjectIsNamedBesideTheErrorThatFollows() {
    String task = "main { n = 0; def inc { effect { n = 1; } } goal { n = 1; } }";
    assertThat(new CommandRun().reading(task).with("--plan", "-").exits(3).err())
        .contains("'goal' defines a member", "not yet a task");
  }
}
