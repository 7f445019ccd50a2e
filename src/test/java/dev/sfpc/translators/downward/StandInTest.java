package dev.sfpc.translators.downward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.LimitReached;
import dev.sfpc.testing.Processes;
import dev.sfpc.translators.RawTasks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The driver, with shell scripts in the planner's place. */
@Timeout(120)
class StandInTest {
  private static final String GOOD_PLAN = "echo '(switch on)' > sas_plan";
  private static final String EXHAUSTED = "echo 'Completely explored state space -- no solution!'";

  @TempDir Path home;
  @TempDir Path temporary;
  private final Map<String, String> environment = new HashMap<>();
  private final List<String> notices = new ArrayList<>();
  private Deadline deadline = Deadline.never();
  private boolean optimal;

  @BeforeEach
  void setEnvironment() {
    environment.put("PATH", System.getenv("PATH"));
    environment.put("HOME", home.toString());
    environment.put("TMPDIR", temporary.toString());
  }

  @AfterEach
  void leavesNoFiles() {
    if (!environment.containsKey("FD_DEBUG")) {
      assertThat(temporary).isEmptyDirectory();
    }
  }

  private void install(String setting, String name, String script) throws IOException {
    Path file = Files.writeString(home.resolve(name), "#!/bin/sh\n" + script + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    environment.put(setting, "./" + name);
  }

  private PlannerResult plan() {
    return FastDownward.plan(
        RawTasks.lamp(), new PlannerOptions(environment, home, optimal, deadline, notices::add));
  }

  private PlannerResult plan(String script) throws IOException {
    install("FD_SEARCH", "the planner", script);
    return plan();
  }

  private static int length(PlannerResult result) {
    return ((PlannerResult.PlannerPlan) result).operators().size();
  }

  @Test
  void feedsTheTaskAndTheOptionsToTheSearchInAPrivateFolder() throws IOException {
    environment.put("FD_OPTIONS", "--search \"astar(blind(), max_time=5)\"");
    String record = "{ head -n 1; printf '%s\\n' \"$@\"; ls -ld . | cut -c 1-10; } > ~/seen; ";
    assertThat(length(plan(record + GOOD_PLAN))).isEqualTo(1);
    assertThat(home.resolve("seen"))
        .hasContent("begin_version\n--search\nastar(blind(), max_time=5)\ndrwx------");
  }

  @Test
  void namesTheTaskBetweenTheOptionsOfTheDriverScript() throws IOException {
    environment.put("FD_OPTIONS", "--build debug");
    optimal = true;
    install("FD_SEARCH", "fast-downward.py", "echo \"$@\" > ~/seen; " + GOOD_PLAN);
    plan();
    assertThat(home.resolve("seen")).hasContent("--build debug output.sas --search astar(lmcut())");
  }

  @Test
  void aPlanFileGetsACopyAndIsNeverRead() throws IOException {
    environment.put("FD_OPTIONS", "--plan-file my.plan");
    assertThat(length(plan("echo \"$@\" | grep -q my.plan || " + GOOD_PLAN))).isEqualTo(1);
    assertThat(home.resolve("my.plan")).hasContent("(switch on)");
    assertThatThrownBy(() -> plan("exit 0")).hasMessageContaining("wrote no plan");
  }

  @Test
  void runsThePairOf2014() throws IOException {
    install("FD_PREPROCESS", "preprocess", "head -n 1 | tr a-z A-Z > output");
    assertThat(length(plan("grep -q BEGIN_VERSION && " + GOOD_PLAN))).isEqualTo(1);
    assertThat(plan(EXHAUSTED + "; exit 5")).isEqualTo(new PlannerResult.PlannerProof());
    assertThatThrownBy(() -> plan("exit 6")).isInstanceOf(LimitReached.class).hasMessage("MEMORY");
    assertThatThrownBy(() -> plan(GOOD_PLAN + "; exit 1")).isInstanceOf(PlannerFailed.class);

    install("FD_PREPROCESS", "preprocess", "true");
    assertThatThrownBy(this::plan).hasMessageContaining("did not write");
    install("FD_PREPROCESS", "preprocess", "echo broken; exit 9");
    assertThatThrownBy(this::plan).hasMessageContainingAll("FD_PREPROCESS", "code 9", "broken");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          exit 33                                        | ended with exit code 33
          echo '(switch on)' > sas_plan; kill -s SEGV $$ | ended with exit code 139
          exit 0                                         | wrote no plan
          exit 1                                         | wrote no plan
          echo '(fly)' > sas_plan                        | line 1: the exported task has no action
          echo '(switch off)' > sas_plan                 | on line 1, cannot run
          touch sas_plan                                 | does not reach the goal
          yes last words                                 | more than 64 MB
          """)
  void failsWithTheEndOfTheLog(String script, String reason) {
    assertThatThrownBy(() -> plan("echo last words >&2; " + script))
        .isInstanceOf(PlannerFailed.class)
        .hasMessageContainingAll(reason, "\n  last words");
  }

  @Test
  void failsWithoutAProgram() {
    assertThatThrownBy(this::plan)
        .isInstanceOf(PlannerFailed.class)
        .hasMessageContaining("set FD_");
    environment.put("FD_SEARCH", "absent/downward");
    assertThatThrownBy(this::plan)
        .isInstanceOf(PlannerFailed.class)
        .hasMessage("cannot run FD_SEARCH (absent/downward): no such file or folder");
  }

  @Test
  void believesNoPlanOnlyWhereItIsProved() throws IOException {
    assertThat(plan("exit 11")).isEqualTo(new PlannerResult.PlannerProof());
    assertThat(plan(EXHAUSTED + "; exit 12")).isEqualTo(new PlannerResult.PlannerProof());
    assertThatThrownBy(() -> plan("echo Time limit; exit 12")).hasMessage("INCOMPLETE_SEARCH");
    assertThatThrownBy(() -> plan("exit 22")).hasMessage("MEMORY");
    assertThatThrownBy(() -> plan("exit 23")).hasMessage("TIME");

    environment.put("FD_OPTIONS", "--search astar(lmcut(),bound=1)");
    assertThatThrownBy(() -> plan(EXHAUSTED + "; exit 12")).hasMessage("INCOMPLETE_SEARCH");
    assertThatThrownBy(() -> plan("exit 11")).hasMessage("INCOMPLETE_SEARCH");
  }

  @Test
  void takesTheLastWholePlanOfAnAnytimeSearch() throws IOException {
    String two =
        "echo '(switch on)(switch off)(switch on)' > sas_plan.1; echo '(switch on)' > sas_plan.2; ";
    assertThat(length(plan(two + "exit 2"))).isEqualTo(1);
    assertThat(length(plan(two + "echo '(swi' > sas_plan.3; exit 23"))).isEqualTo(1);
    optimal = true;
    assertThatThrownBy(() -> plan(two + "exit 23")).hasMessage("TIME");
  }

  @Test
  void givesUpAtTheDeadline() {
    deadline = Deadline.after(Duration.ofMillis(300));
    assertThatThrownBy(() -> plan("sleep 600")).isInstanceOf(LimitReached.class).hasMessage("TIME");
  }

  @Test
  void anInterruptEndsThePlannerAndItsChildren() throws Exception {
    install("FD_SEARCH", "planner", "sleep 600 & echo $! > ~/new; mv ~/new ~/child; wait");
    FutureTask<PlannerResult> planning = new FutureTask<>(this::plan);
    Thread thread = new Thread(planning);
    thread.start();
    while (!Files.exists(home.resolve("child"))) {
      Thread.sleep(10);
    }
    thread.interrupt();
    assertThatThrownBy(planning::get).hasCauseInstanceOf(CancellationException.class);
    long child = Long.parseLong(Files.readString(home.resolve("child")).strip());
    assertThat(Processes.isRunning(child)).isFalse();
  }

  @Test
  void keepsTheFilesForDebugging() throws IOException {
    environment.put("FD_DEBUG", "1");
    plan("echo searching; " + GOOD_PLAN);
    Path kept = Path.of(notices.get(0).substring(notices.get(0).indexOf(temporary.toString())));
    assertThat(kept.resolve("output.sas")).exists();
    assertThat(kept.resolve("planner.log")).hasContent("searching");
  }

  @Test
  void aVersionThatRefusesTheDefaultSearchGetsAPlainOne() throws IOException {
    String older = "echo \"$@\" | grep -q landmark_sum && exit 33; ";
    assertThat(length(plan(older + GOOD_PLAN))).isEqualTo(1);
    assertThatThrownBy(() -> plan("exit 33")).hasMessageContaining("exit code 33");
  }
}
