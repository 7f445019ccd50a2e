package dev.sfpc.execute;

import static dev.sfpc.render.Samples.saved;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.execute.ExecutionOptions.InDoubt;
import dev.sfpc.execute.ExecutionOptions.Start;
import dev.sfpc.execute.ExecutionReport.Outcome;
import dev.sfpc.execute.journal.Event;
import dev.sfpc.execute.journal.Journal;
import dev.sfpc.execute.journal.RunHistory;
import dev.sfpc.render.Samples;
import dev.sfpc.render.WorkflowFormat;
import dev.sfpc.source.BadInput;
import dev.sfpc.workflow.Workflow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JournalTest {
  private static final Path SAVED = Path.of("fixtures/journals/version-1.journal");

  private final List<Integer> ran = new ArrayList<>();
  private Workflow workflow = saved("parallel.json").workflow();
  private int failing = -1;
  private Home home;

  @BeforeEach
  void makeHome(@TempDir Path folder) {
    home = new Home(folder);
  }

  @Test
  void resumingRetriesTheFailedStepAndRepeatsNoOther() {
    failAt(2);
    assertThat(Executor.dryRun(workflow, step -> {}, home.options(Start.RESUME, InDoubt.ASK)))
        .containsExactly("2 us.redirect(to = green.web)", "3 blue.web.stop");
    assertThat(run(Start.RESUME, InDoubt.ASK)).containsExactly(2, 3);
    assertThat(run(Start.RESUME, InDoubt.ASK)).isEmpty();
    assertThat(run(Start.FRESH, InDoubt.ASK)).containsExactly(0, 1, 2, 3);
  }

  @Test
  void anUnfinishedJournalIsReplacedOnlyOnRequest() throws IOException {
    failAt(2);
    assertRefused(Start.FRESH, "did not finish", "2 of 4 steps done");
    assertThat(run(Start.RESTART, InDoubt.ASK)).containsExactly(0, 1, 2, 3);
  }

  @Test
  void resumingNeedsAJournal() {
    assertThatThrownBy(() -> run(Start.RESUME, InDoubt.ASK))
        .hasMessageContaining("no run to resume");
    assertThatThrownBy(() -> Executor.journaled(home.journal())).isInstanceOf(BadInput.class);
    assertThat(home.journal()).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"RETRY, '[2, 3]'", "SKIP, [3]"})
  void aSavedJournalOfVersionOneResumes(InDoubt choice, String expected) throws IOException {
    Files.copy(SAVED, home.journal());
    assertThat(Executor.journaled(home.journal())).isEqualTo(workflow);
    assertRefused(Start.RESUME, "step 2 us.redirect(to = green.web) is in doubt");
    assertThat(run(Start.RESUME, choice)).hasToString(expected);
    assertThat(run(Start.RESUME, InDoubt.ASK)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r", "\r\n"})
  void otherLineEndsLoseNoEvent(String end) throws IOException {
    home.write("plan.json.journal", Files.readString(SAVED).replace("\n", end));
    assertThat(run(Start.RESUME, InDoubt.RETRY)).containsExactly(2, 3);
    assertThat(run(Start.RESUME, InDoubt.ASK)).isEmpty();
  }

  @Test
  void anEmptiedJournalIsNotResumed() throws IOException {
    home.write("plan.json.journal", "");
    assertRefused(Start.RESUME, "no run to resume");
  }

  @Test
  void aJournalCutAnywhereResumesWithWhatItDoesNotRecordAsDone() throws IOException {
    run(Start.FRESH, InDoubt.ASK);
    String whole = Files.readString(home.journal());
    for (int length = 0; length < whole.length(); length++) {
      boolean nearLineEnd = whole.substring(Math.max(0, length - 2), length + 1).contains("\n");
      if (nearLineEnd || length % 47 == 0) {
        String cut = whole.substring(0, length);
        boolean zeros = length % 47 == 0 && !nearLineEnd;
        Files.writeString(home.journal(), zeros ? cut + "\0\0\0" : cut);
        int done = (int) cut.lines().filter(line -> line.matches("\\{.event.:.done.*}")).count();
        boolean hasWorkflow = Journal.read(home.journal()).workflow() != null;
        if (!hasWorkflow) {
          assertRefused(Start.RESUME, "no run to resume");
        }
        assertThat(run(hasWorkflow ? Start.RESUME : Start.FRESH, InDoubt.RETRY))
            .as(cut)
            .isEqualTo(IntStream.range(done, 4).boxed().toList());
        RunHistory after = Journal.read(home.journal());
        assertThat(after.settled()).isEqualTo(4);
        assertThat(after.torn()).isFalse();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "$.to":"$.green.web"       | "$.to":"$.blue.web"      | step 1 was eu.redirect(to = green.web), and is
          "$.eu.target":"$.green.web" | "$.eu.target":null      | step 1 eu.redirect(to = green.web) has other effects
          """)
  void aChangedWorkflowIsNotResumed(String from, String to, String message) throws IOException {
    failAt(2);
    workflow =
        Samples.read(Samples.print(workflow, WorkflowFormat.JSON).replace(from, to)).workflow();
    assertRefused(Start.RESUME, "is not the one that the journal", message);
  }

  @Test
  void anotherOrderOrLengthIsAChange() throws IOException {
    failAt(2);
    workflow = new Workflow(false, workflow.steps());
    assertRefused(Start.RESUME, "step 2 us.redirect(to = green.web) waits for other steps");
    workflow = new Workflow(true, workflow.steps().subList(0, 3));
    assertRefused(Start.RESUME, "it had 4 steps, and has 3");
  }

  @Test
  void damageAndANewerVersionNeedARestart() throws IOException {
    home.write("plan.json.journal", Files.readString(SAVED).replace("\"done\"", "\"dome\""));
    assertRefused(Start.RESUME, "plan.json.journal:5:1: the journal is damaged");
    assertRefused(Start.FRESH, "damaged");
    home.write("plan.json.journal", "{\"journal\":\"sfpc\",\"version\":2}\n");
    assertRefused(Start.FRESH, "has format version 2");
    assertThat(run(Start.RESTART, InDoubt.ASK)).hasSize(4);
  }

  @Test
  void aFileThatIsNoJournalIsNeverOverwritten() throws IOException {
    home.write("plan.json.journal", "my notes");
    assertRefused(Start.RESTART, "is not a journal");
  }

  @Test
  void aSecondRunInThisProcessIsRefused() {
    AttemptHandler nested =
        step ->
            assertThatThrownBy(() -> run(Start.RESTART, InDoubt.ASK))
                .hasMessageContaining("another run is in progress");
    assertThat(
            Executor.run(workflow, nested, home.fresh(1, null), ExecutionListener.SILENT).summary())
        .containsExactly("Done: 4 steps.");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aScriptIsFoundByItsMarkIfTheRunDiedBeforeRecordingItsId() throws Exception {
    String mark = UUID.randomUUID().toString();
    try (Journal journal = Journal.open(home.journal())) {
      journal.begin(workflow, "");
      journal.record(Event.STARTED, 0, mark);
    }
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", "echo ready; read line");
    builder.environment().put("SFP_ATTEMPT", mark);
    Process script = builder.start();
    try {
      assertThat(script.inputReader().readLine()).isEqualTo("ready");
      assertRefused(
          Start.RESTART, "step 0 green.web.start is still running, as process " + script.pid());
    } finally {
      script.destroyForcibly().waitFor();
    }
    assertThat(run(Start.RESUME, InDoubt.SKIP)).containsExactly(1, 2, 3);
  }

  @Test
  void aMutatedJournalIsReadOrRefused() throws IOException {
    Random random = new Random(5);
    byte[] clean = Files.readAllBytes(SAVED);
    int refused = 0;
    for (int round = 0; round < 300; round++) {
      byte[] bytes = clean.clone();
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
      Files.write(home.journal(), bytes);
      try {
        Executor.dryRun(workflow, step -> {}, home.options(Start.RESUME, InDoubt.RETRY));
      } catch (BadInput e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 299);
  }

  private void failAt(int index) {
    failing = index;
    run(Start.FRESH, InDoubt.ASK);
    failing = -1;
  }

  private List<Integer> run(Start start, InDoubt inDoubt) {
    ran.clear();
    AttemptHandler handler =
        attempt -> {
          ran.add(attempt.step().index());
          assertThat(attempt.step().index()).isNotEqualTo(failing);
        };
    ExecutionReport report =
        Executor.run(workflow, handler, home.options(start, inDoubt), ExecutionListener.SILENT);
    assertThat(report.outcome()).isEqualTo(failing < 0 ? Outcome.DONE : Outcome.FAILED);
    return ran;
  }

  private void assertRefused(Start start, String... words) throws IOException {
    String before = Files.readString(home.journal());
    assertThatThrownBy(() -> run(start, InDoubt.ASK))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll(words);
    assertThat(ran).isEmpty();
    assertThat(Files.readString(home.journal())).isEqualTo(before);
  }
}
