package dev.sfpc.execute;

import static dev.sfpc.render.Samples.parallel;
import static dev.sfpc.render.Samples.saved;
import static dev.sfpc.render.Samples.sequence;
import static dev.sfpc.render.Samples.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.sfpc.execute.ExecutionReport.Ending;
import dev.sfpc.render.Samples;
import dev.sfpc.render.WorkflowFormat;
import dev.sfpc.source.BadInput;
import dev.sfpc.task.QualifiedName;
import dev.sfpc.task.Value;
import dev.sfpc.testing.Processes;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptsTest {
  private final List<String> output = new ArrayList<>();
  private int batches;
  private Home home;

  @BeforeEach
  void makeHome(@TempDir Path folder) throws IOException {
    home = new Home(Files.createDirectory(folder.resolve("my home")).toRealPath());
  }

  @Test
  void theMostSpecificScriptRuns() throws IOException {
    for (String path :
        List.of(
            "modules/green/web/start",
            "green/web/start",
            "eu/redirect",
            "modules/Balancer/redirect",
            "modules/Nginx/stop",
            "modules/Service/stop")) {
      home.script(path, "echo " + path + " \"$@\" >> log");
    }
    assertThat(run(saved("parallel.json").workflow()).summary()).containsExactly("Done: 4 steps.");
    assertThat(home.log())
        .containsExactly(
            "modules/green/web/start",
            "eu/redirect $.green.web",
            "modules/Balancer/redirect $.green.web",
            "modules/Nginx/stop");
  }

  @Test
  void theEnvironmentDescribesTheStep() throws IOException {
    String body =
        "printf '%s\\n' \"$@\" $SFP_STEP $SFP_OBJECT $SFP_ACTION \"$SFP_PARAMETERS\" $SFP_EFFECTS";
    home.script("modules/db/configure", body + " >> log");
    home.script("modules/announce", "echo \"$SFP_OBJECT $SFP_HOME\" >> log");
    run(saved("sequential.json").workflow());
    assertThat(home.log())
        .containsExactly(
            "$.db is down",
            "[5432,6432]",
            "0",
            "$.db",
            "configure",
            "{\"$.motd\":\"$.db is down\",\"$.ports\":[5432,6432]}",
            "{\"$.db.mode\":\"$Mode.primary\",\"$.db.load\":0.5}",
            "$ " + home.folder());
  }

  @Test
  void argumentsArriveAsTheyAreAlsoThroughBash() throws IOException {
    List<String> texts = Samples.AWKWARD.stream().map(s -> s.replaceAll("[^\\x00-~]", "")).toList();
    home.write("a/set", "[[ $BASH ]] && printf '%s\\0' \"$@\" > got");
    run(sequence(Samples.withTexts("a.set", texts)));
    assertThat(Files.readString(home.folder().resolve("got")).split("\0"))
        .containsExactlyElementsOf(texts);
  }

  @Test
  void effectsTooLongForAVariableAreLeftOut() throws IOException {
    home.script("a/set", "echo \"$# ${SFP_EFFECTS-unset}\" >> log");
    run(sequence(Samples.withTexts("a.set", List.of("x".repeat(70_000), "y".repeat(70_000)))));
    assertThat(home.log()).containsExactly("2 unset");
  }

  @Test
  void nothingRunsUnlessEveryStepCan() throws IOException {
    home.script("a/go", "echo ran >> log");
    PlannedStep nul = Samples.withTexts("a.go", List.of("\0"));
    assertThatThrownBy(() -> run(sequence(step("a.go"), step("b.go"), nul)))
        .hasMessageContainingAll("no script for b.go", "p0 holds a NUL");
    assertThat(home.log()).isEmpty();
    assertThat(home.journal()).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"../outside", "...outside", ".outside", "a/../../outside", "link.outside"})
  void aNameCannotLeadOutside(String path) throws IOException {
    home.script("../outside", "echo ran >> log");
    Files.createSymbolicLink(home.folder().resolve("link"), home.folder().getParent());
    assertThatThrownBy(() -> run(sequence(step(path))))
        .isInstanceOf(BadInput.class)
        .hasMessageFindingMatch("not a plain file name|leads outside|no script for \\.");
    assertThat(home.log()).isEmpty();
  }

  @Test
  void aSchemaCannotLeadOutside() {
    PlannedStep step =
        new PlannedStep("a.outside", Map.of(), Map.of(), Map.of(), 1, List.of("../.."), List.of());
    assertThatThrownBy(() -> run(sequence(step))).hasMessageContaining("no script for a.outside");
  }

  @Test
  void aScriptGetsBareNamesAndANameThatIsNoFilesUsesItsSchema() throws IOException {
    String body = "printf '%s\\n' \"$SFP_OBJECT\" \"$1\" \"$SFP_EFFECTS\" >> log";
    home.script("modules/web-01.example.com/go", body);
    home.script("modules/Box/go", body);
    home.script("db/primary/go", "exit 1");
    home.script("../go", "exit 1");
    List<String> names = List.of("web-01.example.com", "db/primary", "..", "it's a `b`");
    List<PlannedStep> steps = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (String name : names) {
      QualifiedName object = QualifiedName.ROOT.child(name);
      Value self = new Value.Ref(object.toString());
      Map<String, Value> effect = Map.of(object.child("peer").toString(), self);
      steps.add(
          new PlannedStep(
              object.child("go"),
              Map.of("to", self),
              Map.of(),
              effect,
              1,
              List.of("Box"),
              List.of()));
      expected.addAll(
          List.of("$." + name, "$." + name, "{\"$." + name + ".peer\":\"$." + name + "\"}"));
    }
    StepGraph workflow = new StepGraph(false, steps);
    assertThat(Samples.read(Samples.print(workflow, WorkflowFormat.JSON)).workflow())
        .isEqualTo(workflow);
    assertThat(Samples.read(Samples.print(workflow, WorkflowFormat.ACTIONS)).workflow().steps())
        .extracting(PlannedStep::action, PlannedStep::parameters, PlannedStep::effect)
        .isEqualTo(steps.stream().map(s -> tuple(s.action(), s.parameters(), s.effect())).toList());
    assertThat(run(workflow).outcome()).isEqualTo(Ending.DONE);
    assertThat(home.log()).isEqualTo(expected);
  }

  @Test
  void aDryRunPrintsCommandsAndChangesNothing() throws IOException {
    home.script("modules/Database/configure", "echo ran >> log");
    home.write("announce", "echo ran >> log");
    assertThat(
            Executor.dryRun(
                saved("sequential.json").workflow(), home.scripts(), home.fresh(1, null)))
        .containsExactly(
            "modules/Database/configure '$.db is down' '[5432,6432]'"
                + "  # 0 db.configure(motd = \"$.db is down\", ports = [5432, 6432])",
            "bash announce '$.db'  # 1 announce(who = db)");
    assertThat(home.log()).isEmpty();
    assertThat(home.journal()).doesNotExist();
  }

  @Test
  void outputComesInLabelledLinesWithoutControlCodes() throws IOException {
    home.script("a/go", "cat; printf 'one\\r\\n\\n\\033[31mtwo\\033[2J\\n5%%\\r9%%'");
    home.script("b/go", "echo oops >&2");
    run(sequence(step("a.go"), step("b.go")));
    assertThat(output)
        .containsExactly(
            "0 a.go|one",
            "0 a.go|",
            "0 a.go|two\\u001b[2J",
            "0 a.go|5%",
            "0 a.go|9%",
            "1 b.go|oops");
  }

  @Test
  void muchOutputComesWholeInFewBatchesAndStaysInTheLog() throws IOException {
    home.script("a/go", "seq 200000 > all; head -c 40000 /dev/zero | tr '\\0' x >> all; cat all");
    run(sequence(step("a.go")));
    assertThat(output).hasSize(200_003).startsWith("0 a.go|1").contains("0 a.go|200000");
    assertThat(batches).isLessThan(500);
    assertThat(home.folder().resolve("plan.json.journal.logs/step-0-1.log"))
        .hasSameBinaryContentAs(home.folder().resolve("all"));
  }

  @Test
  void aChildThatGoesOnPrintingDoesNotHoldUpTheRun() throws Exception {
    home.script("a/go", "(while echo more; do :; done) & echo $! > child");
    home.script("b/go", "kill $(cat child)");
    assertThat(run(sequence(step("a.go"), step("b.go"))).summary())
        .containsExactly("Done: 2 steps.");
  }

  @Test
  void aTimeoutEndsTheScriptWhileTheListenerIsBlocked() throws IOException {
    home.script("a/go", "echo $$ > pid; echo hello; sleep 600");
    ExecutionListener blocked =
        new ExecutionListener() {
          @Override
          public void output(StepContext step, List<String> lines) {
            assertThatCode(() -> Home.await(() -> !Processes.isRunning(home.awaitNumber("pid"))))
                .doesNotThrowAnyException();
          }
        };
    assertThat(
            Executor.run(
                    sequence(step("a.go")),
                    home.scripts(),
                    home.fresh(1, Duration.ofSeconds(1)),
                    blocked)
                .summary())
        .contains("  failed: 0 a.go: timed out after 1 s");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFailedStepIsNotRetriedBesideAProcessThatLeftItsSession() throws Exception {
    home.script(
        "a/go",
        "(setsid sh -c 'echo $$ > pid; exec sleep 600' >/dev/null 2>&1 &); until [ -s pid ]; do sleep 0.01; done; exit 1");
    StepGraph workflow = sequence(step("a.go"));
    run(workflow);
    long pid = home.awaitNumber("pid");
    ExecutionOptions resume =
        home.options(ExecutionOptions.StartMode.RESUME, ExecutionOptions.InDoubt.ASK);
    try {
      assertThatThrownBy(() -> Executor.dryRun(workflow, home.scripts(), resume))
          .hasMessageContaining("left process " + pid);
    } finally {
      ProcessHandle.of(pid).orElseThrow().destroy();
    }
    Home.await(() -> !Processes.isRunning(pid));
    assertThat(Executor.dryRun(workflow, home.scripts(), resume)).hasSize(1);
  }

  @Test
  void aServerOutlivesAStepThatSucceedsButNotOneThatFails() throws Exception {
    home.script("a/go", "sleep 600 & echo $! > kept");
    home.script("b/go", "sleep 600 & echo $! > ended; exit 3");
    ExecutionReport report = run(sequence(step("a.go"), step("b.go"), step("a.go")));
    long kept = home.awaitNumber("kept");
    assertThat(Processes.isRunning(kept)).isTrue();
    ProcessHandle.of(kept).orElseThrow().destroy();
    assertThat(Processes.isRunning(home.awaitNumber("ended"))).isFalse();
    assertThat(report.summary())
        .containsExactly(
            "Stopped: 1 of 3 steps done, 1 failed, 1 left.",
            "  done: 0 a.go",
            "  failed: 1 b.go: b/go exited with 3",
            "  left: 2 a.go",
            "Go on with --resume; the journal is " + home.journal());
  }

  @Test
  void aTimeoutFailsTheStep() throws IOException {
    home.script("a/go", "trap 'exit 0' TERM; sleep 600 & wait");
    ExecutionReport report =
        Executor.run(
            sequence(step("a.go"), step("a.go")),
            home.scripts(),
            home.fresh(1, Duration.ofMillis(250)),
            ExecutionListener.SILENT);
    assertThat(report.outcome()).isEqualTo(Ending.FAILED);
    assertThat(report.summary())
        .contains("  failed: 0 a.go: timed out after 0.25 s", "  left: 1 a.go");
  }

  @Test
  void anInterruptEndsEveryProcess() throws Exception {
    home.script("a/go", "(sleep 600 & echo $! > orphan); sleep 600");
    home.script("b/go", "trap '' TERM; echo $$ > stubborn; sleep 600");
    StepGraph workflow = parallel(step("a.go"), step("b.go"), step("a.go"));
    FutureTask<ExecutionReport> run =
        new FutureTask<>(
            () -> {
              ExecutionReport report =
                  Executor.run(
                      workflow, home.scripts(), home.fresh(2, null), ExecutionListener.SILENT);
              assertThat(Thread.interrupted()).isTrue();
              return report;
            });
    Thread caller = new Thread(run);
    caller.start();
    List<Long> processes = List.of(home.awaitNumber("orphan"), home.awaitNumber("stubborn"));
    caller.interrupt();
    assertThat(run.get().summary()).startsWith("Interrupted: 0 of 3 steps done, 2 failed, 1 left.");
    assertThat(processes).noneMatch(Processes::isRunning);
  }

  private ExecutionReport run(StepGraph workflow) {
    ExecutionListener listener =
        new ExecutionListener() {
          @Override
          public void output(StepContext step, List<String> lines) {
            batches++;
            lines.forEach(line -> output.add(step.label() + "|" + line));
          }
        };
    return Executor.run(workflow, home.scripts(), home.fresh(1, null), listener);
  }
}
