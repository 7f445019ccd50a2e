package dev.sfpc.execute;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.execute.ExecutionOptions.InDoubt;
import dev.sfpc.execute.ExecutionOptions.StartMode;
import dev.sfpc.execute.journal.Journal;
import dev.sfpc.execute.journal.RunHistory;
import dev.sfpc.execute.journal.Survivors;
import dev.sfpc.render.Samples;
import dev.sfpc.render.WorkflowFormat;
import dev.sfpc.testing.Processes;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills the real command, signals it and starves it of disk. */
class CrashIT {
  private static final String RUN = "--execute plan.json";
  private static final String LOG = "echo $SFP_STEP >> log";
  private static final String HOLD =
      "echo $$ > pid; while [ -e \"$SFP_HOME/hold\" ]; do sleep 0.05; done";

  private Home home;

  @BeforeEach
  void makeHome(@TempDir Path folder) {
    home = new Home(folder);
  }

  @Test
  void theUserDecidesForAStepThatAKillLeftInDoubt() throws Exception {
    save(false, 3);
    String killOnce = "if [ -e $1$SFP_STEP ]; then rm $1$SFP_STEP; kill -9 $PPID; exit; fi";
    home.script("a/go", "die() { " + killOnce + "; }; die before; " + LOG + "; die after");
    home.write("before1", "");
    home.write("after2", "");
    sfpc(RUN).expect(Sfpc.KILLED);
    awaitScripts();
    assertThat(sfpc(RUN + " --resume").expect(3)).contains("step 1 a.go is in doubt");
    sfpc(RUN + " --resume --in-doubt retry").expect(Sfpc.KILLED);
    awaitScripts();
    assertThat(sfpc(RUN + " --resume --in-doubt skip").expect(0)).contains("Skipping step 2");
    assertThat(home.log()).containsExactly("0", "1", "2");
  }

  @Test
  void killsAtManyPointsRepeatOnlyStepsInDoubt() throws Exception {
    int steps = 60;
    save(true, steps);
    home.script("a/go", LOG);
    List<String> allowed = new ArrayList<>(ids(steps));
    String flags = " --jobs 3";
    for (int growth = 1; growth < 1500; growth += 211) {
      long target = size() + growth;
      Sfpc run = sfpc(RUN + flags);
      Home.await(() -> size() >= target || !run.process().isAlive());
      // On a loaded machine the run may have finished before the kill.
      assertThat(run.process().destroyForcibly().waitFor()).isIn(Sfpc.KILLED, 0);
      awaitScripts().latest().entrySet().stream()
          .filter(step -> step.getValue().isInDoubt())
          .forEach(step -> allowed.add(step.getKey().toString()));
      flags = " --jobs 3 --resume --in-doubt retry";
    }
    sfpc(RUN + flags).expect(0);
    List<String> log = home.log();
    Set<String> seen = new HashSet<>();
    for (String step : log) {
      assertThat(Collections.frequency(log, step))
          .as(step)
          .isLessThanOrEqualTo(Collections.frequency(allowed, step));
      int id = Integer.parseInt(step);
      assertThat(id < 3 || seen.contains("" + (id - 3)))
          .as("%s came early in %s", id, log)
          .isTrue();
      seen.add(step);
    }
    assertThat(seen).hasSize(steps);
  }

  @Test
  void nothingStartsBesideALiveRunOrAScriptThatOutlivedOne() throws Exception {
    StepGraph workflow = save(false, 2);
    home.script("a/go", HOLD + "; " + LOG);
    Path hold = home.write("hold", "");
    Sfpc first = sfpc(RUN);
    long script = home.awaitNumber("pid");
    assertThat(sfpc(RUN + " --restart").expect(3)).contains("another run is in progress");
    first.process().destroyForcibly();
    first.expect(Sfpc.KILLED);
    assertThat(sfpc(RUN + " --resume --in-doubt skip").expect(3))
        .contains("step 0 a.go is still running, as process " + script);
    Files.delete(hold);
    Home.await(() -> !Processes.isRunning(script));
    resumeHere(workflow, InDoubt.SKIP);
    assertThat(home.log()).containsExactly("0", "1");
  }

  @Test
  void aScriptOutlivesAKillWithItsLogAndNoRetryStartsBesideItsWorker() throws Exception {
    StepGraph workflow = save(false, 1);
    // The worker has neither its parent nor the attempt's mark.
    home.script("worker", HOLD.replace("$SFP_HOME", "."));
    home.script(
        "a/go",
        "[ -e hold ] || exit 0; env -i ./worker & echo before >/dev/stderr;"
            + " until grep -q running plan.json.journal; do sleep 0.05; done; kill -9 $PPID;"
            + " while kill -0 $PPID 2>/dev/null; do sleep 0.05; done; echo after >/dev/stderr; echo $$ > script");
    Path hold = home.write("hold", "");
    sfpc(RUN).expect(Sfpc.KILLED);
    long script = home.awaitNumber("script");
    long worker = home.awaitNumber("pid");
    Path log = home.folder().resolve("plan.json.journal.logs/step-0-1.log");
    Home.await(() -> !Processes.isRunning(script) && Files.readString(log).endsWith("after\n"));
    assertThat(log).hasContent("before\nafter");
    assertThat(sfpc(RUN + " --resume --in-doubt retry").expect(3))
        .contains("its last attempt left process " + worker);
    Files.delete(hold);
    awaitScripts();
    resumeHere(workflow, InDoubt.RETRY);
  }

  @Test
  void aSignalEndsTheScriptAndLeavesARunToResume() throws Exception {
    StepGraph workflow = save(false, 2);
    home.script("a/go", HOLD + "; " + LOG);
    Path hold = home.write("hold", "");
    Sfpc run = sfpc(RUN);
    long script = home.awaitNumber("pid");
    run.process().destroy();
    assertThat(run.expect(143)).contains("Interrupted: 0 of 2 steps done, 1 failed, 1 left.");
    assertThat(Processes.isRunning(script)).isFalse();
    Files.delete(hold);
    resumeHere(workflow, InDoubt.ASK);
    assertThat(home.log()).containsExactly("0", "1");
  }

  @Test
  void noStepStartsThatAFullDiskCannotRecord() throws Exception {
    StepGraph workflow = save(false, 20);
    home.script("a/go", LOG);
    List<String> limited = new ArrayList<>(List.of("bash", "-c", "ulimit -f 4; exec \"$@\"", "-"));
    limited.addAll(Sfpc.command(RUN + " -q"));
    assertThat(Sfpc.start(home.folder(), limited).expect(5)).contains("cannot write the journal");
    assertThat(home.log())
        .hasSizeBetween(1, 19)
        .hasSize(Journal.read(home.journal()).latest().size());
    resumeHere(workflow, InDoubt.SKIP);
    assertThat(home.log()).isEqualTo(ids(20));
  }

  @Test
  void resumingASolvedTaskRunsTheRecordedPlanAndNotANewOne() throws Exception {
    String task =
        """
        schema Box {
          filled = false
          procedure pour { cost = 2; effect { this.filled = true } }
          %s
        }
        initial state { a isa Box; b isa Box }
        goal constraint { a.filled = true; b.filled = true }
        """;
    home.write("task.sfp", task.formatted(""));
    home.script("modules/Box/pour", "[ $SFP_STEP = 0 -o -e fixed ] && echo $SFP_OBJECT >> log");
    home.script("modules/Box/spray", "echo spray >> log");
    sfpc("--solve-execute task.sfp").expect(5);
    home.write("task.sfp", task.formatted("procedure spray { effect { this.filled = true } }"));
    home.write("fixed", "");
    sfpc("--solve-execute task.sfp --optimal --resume").expect(0);
    assertThat(home.log()).containsExactlyInAnyOrder("$.a", "$.b");
  }

  /** Saves steps that are all {@code a.go}; if parallel, in three lanes. */
  private StepGraph save(boolean parallel, int count) throws IOException {
    List<PlannedStep> steps = new ArrayList<>();
    for (int id = 0; id < count; id++) {
      steps.add(parallel && id >= 3 ? Samples.step("a.go", id - 3) : Samples.step("a.go"));
    }
    StepGraph workflow = new StepGraph(parallel, steps);
    home.write("plan.json", Samples.print(workflow, WorkflowFormat.JSON));
    return workflow;
  }

  /** Waits for the scripts that a killed run left. */
  private RunHistory awaitScripts() throws Exception {
    RunHistory history = Journal.read(home.journal());
    Home.await(
        () ->
            history.latest().values().stream()
                .allMatch(entry -> entry.isSettled() || Survivors.any(entry.attempt()).isEmpty()));
    return history;
  }

  private void resumeHere(StepGraph workflow, InDoubt choice) {
    ExecutionOptions options = home.options(StartMode.RESUME, choice);
    assertThat(Executor.run(workflow, home.scripts(), options, ExecutionListener.SILENT).outcome())
        .isEqualTo(ExecutionReport.Ending.DONE);
  }

  private Sfpc sfpc(String arguments) throws IOException {
    return Sfpc.start(home.folder(), arguments);
  }

  private long size() {
    return home.journal().toFile().length();
  }

  private static List<String> ids(int count) {
    return IntStream.range(0, count).mapToObj(Integer::toString).toList();
  }
}
