package dev.sfpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.entry;

import dev.sfpc.parse.tree.SourceDialect;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApiTest {
  private static final Task TASK = Task.load(Path.of("fixtures/examples/target-group/task.sfp"));
  private static final PlanOptions PARALLEL = PlanOptions.defaults().withParallel(true);

  @AfterEach
  void clearTheInterrupt() {
    Thread.interrupted();
  }

  @Test
  void readsValuesAsPlainObjects() {
    String text =
        """
        enum Mode { fast, safe }
        main {
          server { port = 80; load = 0.5; up = true; mode = Mode.safe; tags = ["a", "b"]; }
          target = server;
          lookalike = "$.server";
          spare : *object = null;
        }
        """;
    Specification specification =
        Specification.load(Input.text("a.sfp", text), LoadOptions.defaults());
    Map<String, Object> server =
        Map.of(
            "port", 80L, "load", 0.5, "up", true, "mode", "Mode.safe", "tags", List.of("a", "b"));
    assertThat(specification.dialect()).isEqualTo(Dialect.TYPED);
    assertThat(specification.values())
        .containsExactly(
            entry("server", server),
            entry("target", new Reference("server")),
            entry("lookalike", "$.server"),
            entry("spare", null))
        .isUnmodifiable();
  }

  @Test
  void anArrayIsAListOfObjects() {
    Input input = Input.text("a.sfp", "schema S { n = 1 }\nxs isa S[2]");
    assertThat(Specification.load(input, LoadOptions.defaults()).values())
        .containsOnly(entry("xs", List.of(Map.of("n", 1L), Map.of("n", 1L))));
  }

  @Test
  void errorsCarryDiagnostics() {
    InputException thrown =
        catchThrowableOfType(
            InputException.class, () -> load("initial state { up = true }\ngoal { upp = true }"));
    assertThat(thrown.diagnostics()).hasSize(1);
    Diagnostic only = thrown.diagnostics().get(0);
    assertThat(only.severity()).isEqualTo(Diagnostic.Severity.ERROR);
    assertThat(only.location()).contains(new Diagnostic.Location("task.sfp", 2, 8));
    assertThat(only.message()).contains("upp");
    assertThat(only.hints()).anyMatch(hint -> hint.contains("'up'"));
    assertThat(thrown).hasMessageStartingWith("task.sfp:2:8: error: ");
  }

  @Test
  void aPlanShowsItsSteps() {
    Workflow workflow = planned(TASK.plan(PARALLEL));
    assertThat(workflow.isParallel()).isTrue();
    assertThat(workflow.cost()).isEqualTo(5);
    Step forward =
        workflow.steps().stream()
            .filter(step -> step.name().equals("http.forward"))
            .findAny()
            .get();
    assertThat(forward.parameters()).containsOnly(entry("to", new Reference("green")));
    assertThat(forward.effect()).containsOnly(entry("http.group", new Reference("green")));
    assertThat(forward.schemas()).containsExactly("Listener");
    assertThat(forward.predecessors()).containsExactly(1);
    assertThat(workflow.steps().get(1).condition()).containsOnly(entry("green.exists", true));
    assertThat(planned(TASK.plan()).steps().get(3).predecessors()).containsExactly(2);
  }

  @Test
  void noPlanCarriesItsReason() {
    Outcome.NoPlan none =
        (Outcome.NoPlan) load("initial state { up = true }\ngoal { up = false }").plan();
    assertThat(none.reason()).contains("task.sfp:2");
    assertThat(none.conflict()).containsExactly(new Diagnostic.Location("task.sfp", 2, 8));
    assertThat(none.isMinimal()).isTrue();
  }

  @Test
  void timeAndMemoryRunningOutAreOutcomes() {
    Outcome late = TASK.plan(PARALLEL.withTimeout(Duration.ofNanos(1)));
    assertThat(((Outcome.GaveUp) late).limit()).isEqualTo(Limit.TIME);
    Outcome full =
        TASK.plan(
            atSearch(
                () -> {
                  throw new OutOfMemoryError();
                }));
    assertThat(((Outcome.GaveUp) full).limit()).isEqualTo(Limit.MEMORY);
  }

  @Test
  void anInterruptCancelsAndKeepsTheFlag() {
    Thread caller = Thread.currentThread();
    assertThatThrownBy(() -> TASK.plan(atSearch(caller::interrupt)))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void deepInputNeedsNoStackOfTheCaller() throws Exception {
    String text = "main { " + "a { ".repeat(190) + "x = 1; " + "} ".repeat(191);
    FutureTask<Map<String, Object>> values =
        new FutureTask<>(
            () -> Specification.load(Input.text("a.sfp", text), LoadOptions.defaults()).values());
    new Thread(null, values, "shallow", 1).start();
    assertThat(values.get()).containsOnlyKeys("a");
  }

  @Test
  void oneTaskServesManyThreads() {
    List<CompletableFuture<String>> texts =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> planned(TASK.plan(PARALLEL)).render(Format.TEXT),
                        work -> new Thread(work).start()))
            .limit(8)
            .toList();
    assertThat(texts)
        .map(CompletableFuture::join)
        .containsOnly(planned(TASK.plan(PARALLEL)).render(Format.TEXT));
  }

  @Test
  void aSavedWorkflowGetsItsReasonsBackByValidation() {
    Workflow workflow = planned(TASK.plan(PARALLEL));
    Workflow read = Workflow.read(Input.text("plan.json", workflow.render(Format.JSON)));
    Validation validation = TASK.validate(read, WorkOptions.defaults());
    assertThat(((Validation.Valid) validation).workflow().render(Format.TEXT))
        .isEqualTo(workflow.render(Format.TEXT))
        .isNotEqualTo(read.render(Format.TEXT));
  }

  @Test
  void aStreamsFailureReachesTheCallerAsItIs() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    assertThatThrownBy(() -> TASK.writeSas(WorkOptions.defaults(), closed))
        .isInstanceOf(IOException.class);
  }

  @Test
  void aHandlerRunsStepsAndARunResumes(@TempDir Path folder) {
    Path journal = folder.resolve("journal");
    IOException refusal = new IOException("still in use");
    List<String> ran = new ArrayList<>();
    Runner failing =
        Runner.of(
            step -> {
              if (step.name().equals("blue.destroy")) {
                throw refusal;
              }
            });
    RunResult first = failing.withJournal(journal, Runner.Start.FRESH).run(planned(TASK.plan()));
    assertThat(first.status()).isEqualTo(RunResult.Status.FAILED);
    assertThat(first.steps().get(3).state()).isEqualTo(StepResult.State.DONE);
    assertThat(first.steps().get(4).cause()).contains(refusal);
    assertThat(first.steps().get(4).reason()).contains("still in use");

    Runner second =
        Runner.of(step -> ran.add(step.name())).withJournal(journal, Runner.Start.RESUME);
    assertThat(second.run(Workflow.readJournal(journal)).status()).isEqualTo(RunResult.Status.DONE);
    assertThat(ran).containsExactly("blue.destroy");
  }

  @Test
  void anInterruptedRunSaysHowFarItGot() {
    Thread caller = Thread.currentThread();
    StepHandler hanging =
        step -> {
          caller.interrupt();
          new CountDownLatch(1).await();
        };
    RunResult result = Runner.of(hanging).run(planned(TASK.plan()));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.status()).isEqualTo(RunResult.Status.INTERRUPTED);
    assertThat(result.steps().subList(1, 5))
        .map(StepResult::state)
        .containsOnly(StepResult.State.LEFT);
  }

  @Test
  void refusesArgumentsThatMeanNothing() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Task.load(List.of(), LoadOptions.defaults()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PARALLEL.withTimeout(Duration.ofSeconds(-1)));
    assertThatIllegalArgumentException().isThrownBy(() -> Runner.of(step -> {}).withJobs(0));
    assertThatIllegalArgumentException().isThrownBy(() -> planned(TASK.plan()).render(Format.PNG));
  }

  /** The enums are converted by name. */
  @Test
  void everyInternalCaseHasAPublicName() {
    assertThat(names(Format.values())).isEqualTo(names(dev.sfpc.render.WorkflowFormat.values()));
    assertThat(names(Dialect.values())).isEqualTo(names(SourceDialect.values()));
    assertThat(names(StepResult.State.values()))
        .isEqualTo(names(dev.sfpc.execute.StepStatus.StepProgress.values()));
  }

  @Test
  void aRunEndsInOneOfTheWaysThatProgramsSwitchOver() {
    assertThat(names(RunResult.Status.values())).containsExactly("DONE", "FAILED", "INTERRUPTED");
  }

  private static List<String> names(Enum<?>[] constants) {
    return Stream.of(constants).map(Enum::name).sorted().toList();
  }

  private static PlanOptions atSearch(Runnable event) {
    return PARALLEL.withMonitor(
        new Monitor() {
          @Override
          public void stageStarted(String stage) {
            if (stage.equals("search")) {
              event.run();
            }
          }
        });
  }

  private static Task load(String text) {
    return Task.load(List.of(Input.text("task.sfp", text)), LoadOptions.defaults());
  }

  private static Workflow planned(Outcome outcome) {
    return ((Outcome.Planned) outcome).workflow();
  }

  @Test
  void exportsLiftedPddlAndDecodesAPlanForIt() throws IOException {
    Task task = Task.load(Path.of("fixtures/exports/failover.sfp"));
    ByteArrayOutputStream domain = new ByteArrayOutputStream();
    ByteArrayOutputStream problem = new ByteArrayOutputStream();
    task.writeLiftedPddl(WorkOptions.defaults(), domain, problem);
    assertThat(domain.toString(StandardCharsets.UTF_8)).contains("(?this - Shop ?d - Database)");
    assertThat(problem.toString(StandardCharsets.UTF_8)).contains("(db shop primary)");

    Function<String, Validation> decode =
        plan -> task.decode(Input.text("plan", plan), PlanOptions.defaults());
    assertThat(decode.apply("(database-start standby) (use shop standby) (stop primary)"))
        .isInstanceOf(Validation.Valid.class);
    assertThat(decode.apply("(stop primary)")).isInstanceOf(Validation.Invalid.class);
  }
}
