package dev.sfpc.cli;

import static dev.sfpc.cli.CommandRun.TASK;
import static dev.sfpc.cli.CommandRun.sfpc;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunningTest {
  private static final List<String> ALL =
      List.of("create", "register_targets", "forward", "forward", "destroy");

  @TempDir Path home;
  private Path plan;

  @BeforeEach
  void writeScriptsAndPlan() throws IOException {
    for (String action : ALL) {
      script(action, "echo " + action + " >>log; echo working");
    }
    plan = home.resolve("plan.json");
    sfpc("--plan", "-l", "-o", plan, TASK).exits(0);
  }

  @Test
  void runsASavedWorkflowAndLabelsItsOutput() throws IOException {
    CommandRun.Result result = run("--execute", plan, "--jobs", 2, TASK).exits(0);
    assertThat(log()).isEqualTo(ALL);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("[0 green.create] | working\n").endsWith("Done: 5 steps.\n");
    assertThat(home.resolve("plan.json.journal")).exists();
  }

  @Test
  void quietLeavesOnlyWhatScriptsPrint() {
    assertThat(run("--execute", plan, "-q").exits(0).err().lines())
        .hasSize(5)
        .allMatch(line -> line.endsWith("| working"));
  }

  @Test
  void aDryRunRunsNothing() {
    assertThat(run("--exec-bash", "--dry-run", TASK).exits(0).out())
        .hasLineCount(5)
        .contains("modules/Listener/forward '$.green'");
    assertThat(home.toFile().list()).containsExactlyInAnyOrder("modules", "plan.json");
  }

  @Test
  void aDryRunRefusesWhatTheRunWould() throws IOException {
    assertThat(
            run("--execute", plan, "--dry-run", "--journal", home.resolve("absent/j"))
                .exits(3)
                .err())
        .contains("cannot use the journal", "no such file or folder");
    script("create", "#!/bin/sh\r\nexit 0\r");
    assertThat(run("--execute", plan, "--dry-run").exits(3).err())
        .contains("modules/TargetGroup/create has the line ends of Windows");
  }

  @Test
  void workflowsOfOneNameHaveAJournalEach() throws IOException {
    Path stage =
        Files.copy(plan, Files.createDirectory(home.resolve("stage")).resolve("plan.json"));
    Path prod = Files.copy(plan, Files.createDirectory(home.resolve("prod")).resolve("plan.json"));
    script("destroy", "exit 1");
    run("--execute", stage).exits(5);
    assertThat(run("--execute", prod, "--resume").exits(3).err()).contains("no run to resume");
    run("--execute", prod).exits(5);
    assertThat(log()).hasSize(8);
    script("destroy", "echo destroy >>log");
    run("--execute", prod, "--resume").exits(0);
    run("--execute", home.resolve("prod/../stage/plan.json"), "--resume").exits(0);
    assertThat(log()).hasSize(10);
  }

  @Test
  void resumingSaysWhatItTakesTheStateFor() throws IOException {
    Path state = Files.writeString(home.resolve("state.json"), "{}");
    assertThat(run("--solve-execute", "--state", state, TASK).exits(0).err())
        .doesNotContain("note");
    assertThat(run("--solve-execute", "--resume", "--state", state, TASK).exits(0).err())
        .contains("the state in which the run began");
  }

  @Test
  void nothingRunsUnlessEveryCheckPasses() throws IOException {
    run("--execute", plan, CommandRun.CLUSTER).exits(1);
    new CommandRun()
        .setting("SFP_HOME", home)
        .reading(CommandRun.IMPOSSIBLE)
        .with("--solve-execute", "-")
        .exits(1);
    Files.delete(home.resolve("modules/TargetGroup/destroy"));
    assertThat(run("--execute", plan).exits(3).err()).contains("blue.destroy");
    assertThat(home.resolve("log")).doesNotExist();
  }

  @Test
  void resumesWithoutRepeatingAStep() throws IOException {
    script("destroy", "exit 7");
    assertThat(run("--solve-execute", TASK).exits(5).err()).contains("exited with 7", "--resume");
    script("destroy", "echo destroy >>log");
    run("--solve-execute", TASK).exits(3);
    run("--solve-execute", "--resume", "--in-doubt", "retry", TASK).exits(0);
    assertThat(log()).isEqualTo(ALL);
  }

  @Test
  void restartsFromAJournalOfItsChoice() throws IOException {
    Path journal = home.resolve("elsewhere");
    script("destroy", "exit 1");
    run("--execute", plan, "--journal", journal).exits(5);
    assertThat(journal).exists();
    run("--execute", plan, "--journal", journal, "--restart").exits(5);
    assertThat(log()).hasSize(8);
  }

  @Test
  void failsAStepThatTakesTooLong() throws IOException {
    script("create", "sleep 600");
    run("--execute", plan, "--step-timeout", "0.1").exits(5);
    assertThat(home.resolve("log")).doesNotExist();
  }

  @Test
  void saysThatJobsCannotHelpASequence() {
    assertThat(run("--solve-execute", "--jobs", 4, "--dry-run", TASK).exits(0).err())
        .contains("warning", "--parallel");
  }

  private CommandRun.Result run(Object... words) {
    return new CommandRun().setting("SFP_HOME", home).with(words);
  }

  private void script(String action, String text) throws IOException {
    Path schema =
        home.resolve(action.equals("forward") ? "modules/Listener" : "modules/TargetGroup");
    Files.writeString(Files.createDirectories(schema).resolve(action), text + "\n");
  }

  private List<String> log() throws IOException {
    return Files.readAllLines(home.resolve("log"));
  }

  @Test
  void aTerminalShowsStepsDoneAndTheTimeLeft() {
    String shown =
        new CommandRun()
            .onTerminal()
            .setting("SFP_HOME", home)
            .with("--execute", plan)
            .exits(0)
            .err();
    assertThat(shown)
        .containsPattern("started\n\r\033\\[Ksteps done: 2 of 5, about \\d+ s left")
        .endsWith("Done: 5 steps.\n");
    assertThat(run("--execute", plan, "--restart").exits(0).err()).doesNotContain("steps done");
  }
}
