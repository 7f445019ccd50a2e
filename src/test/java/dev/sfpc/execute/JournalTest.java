package dev.sfpc.execute;

import static dev.sfpc.render.Samples.saved;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.execute.ExecutionOptions.InDoubt;
import dev.sfpc.execute.ExecutionOptions.StartMode;
import dev.sfpc.execute.ExecutionReport.Ending;
import dev.sfpc.execute.journal.Event;
import dev.sfpc.execute.journal.Journal;
import dev.sfpc.execute.journal.RunHistory;
import dev.sfpc.render.Samples;
import dev.sfpc.render.WorkflowFormat;
import dev.sfpc.source.BadInput;
import dev.sfpc.workflow.StepGraph;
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
  private StepGraph workflow = saved("parallel.json").workflow();
  private int failing = -1;
  private Home home;

  @BeforeEach
  void makeHome(@TempDir Path folder) {
    home = new Home(folder);
  }

  @Test
  void resumingRetriesTheFailedStepAndRepeatsNoOther() {
    failAt(2);
    assertThat(Executor.dryRun(workflow, step -> {}, home.options(StartMode.RESUME, InDoubt.ASK)))
        .containsExactly("2 us.redirect(to = green.web)", "3 blue.web.stop");
    assertThat(run(StartMode.RESUME, InDoubt.ASK)).containsExactly(2, 3);
    assertThat(run(StartMode.RESUME, InDoubt.ASK)).isEmpty();
    assertThat(run(StartMode.FRESH, InDoubt.ASK)).containsExactly(0, 1, 2, 3);
  }

  @Test
  void anUnfinishedJournalIsReplacedOnlyOnRequest() throws IOException {
    failAt(2);
    assertRefused(StartMode.FRESH, "did not finish", "2 of 4 steps done");
    assertThat(run(StartMode.RESTART, InDoubt.ASK)).containsExactly(0, 1, 2, 3);
  }

  @Test
  void resumingNeedsAJournal() {
    assertThatThrownBy(() -> run(StartMode.RESUME, InDoubt.ASK))
        .hasMessageContaining("no run to resume");
    assertThatThrownBy(() -> Executor.journaled(home.journal())).isInstanceOf(BadInput.class);
    assertThat(home.journal()).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"RETRY, '[2, 3]'", "SKIP, [3]"})
  void aSavedJournalOfVersionOneResumes(InDoubt choice, String expected) throws IOException {
    Files.copy(SAVED, home.journal());
    assertThat(Executor.journaled(home.journal())).isEqualTo(workflow);
    assertRefused(StartMode.RESUME, "step 2 us.redirect(to = green.web) is in doubt");
    assertThat(run(StartMode.RESUME, choice)).hasToString(expected);
    assertThat(run(StartMode.RESUME, InDoubt.ASK)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r", "\r\n"})
  void otherLineEndsLoseNoEvent(String end) throws IOException {
    home.write("plan.json.journal", Files.readString(SAVED).replace("\n", end));
    assertThat(run(StartMode.RESUME, InDoubt.RETRY)).containsExactly(2, 3);
    assertThat(run(StartMode.RESUME, InDoubt.ASK)).isEmpty();
  }

  @Test
  void anEmptiedJournalIsNotResumed() throws IOException {
    home.write("plan.json.journal", "");
    assertRefused(StartMode.RESUME, "no run to resume");
  }

  @Test
  void aJournalCutAnywhereResumesWithWhatItDoesNotRecordAsDone() throws IOException {
    run(StartMode.FRESH, InDoubt.ASK);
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
          assertRefused(StartMode.RESUME, "no run to resume");
        }
        assertThat(run(hasWorkflow ? StartMode.RESUME : StartMode.FRESH, InDoubt.RETRY))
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
    assertRefused(StartMode.RESUME, "is not the one that the journal", message);
  }

  @Test
  void anotherOrderOrLengthIsAChange() throws IOException {
    failAt(2);
    workflow = new StepGraph(false, workflow.steps());
    assertRefused(StartMode.RESUME, "step 2 us.redirect(to = green.web) waits for other steps");
    workflow = new StepGraph(true, workflow.steps().subList(0, 3));
    assertRefused(StartMode.RESUME, "it had 4 steps, and has 3");
  }

  @Test
  void damageAndANewerVersionNeedARestart() throws IOException {
    home.write("plan.json.journal", Files.readString(SAVED).replace("\"done\"", "\"dome\""));
    assertRefused(StartMode.RESUME, "plan.json.journal:5:1: the journal is damaged");
    assertRefused(StartMode.FRESH, "damaged");
    home.write("plan.json.journal", "{\"journal\":\"sfpc\",\"version\":2}\n");
    assertRefused(StartMode.FRESH, "has format version 2");
    assertThat(run(StartMode.RESTART, InDoubt.ASK)).hasSize(4);
  }

  @Test
  void aFileThatIsNoJournalIsNeverOverwritten() throws IOException {
    home.write("plan.json.journal", "my notes");
    assertRefused(StartMode.RESTART, "is not a journal");
  }

  @Test
  void aSecondRunInThisProcessIsRefused() {
    AttemptHandler nested =
        step ->
            assertThatThrownBy(() -> run(StartMode.RESTART, InDoubt.ASK))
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
          StartMode.RESTART, "step 0 green.web.start is still running, as process " + script.pid());
    } finally {
      script.destroyForcibly().waitFor();
    }
    assertThat(run(StartMode.RESUME, InDoubt.SKIP)).containsExactly(1, 2, 3);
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
        Executor.dryRun(workflow, step -> {}, home.options(StartMode.RESUME, InDoubt.RETRY));
      } catch (BadInput e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 299);
  }

  private void failAt(int index) {
    failing = index;
    run(StartMode.FRESH, InDoubt.ASK);
    failing = -1;
  }

  private List<Integer> run(StartMode start, InDoubt inDoubt) {
    ran.clear();
    AttemptHandler handler =
        attempt -> {
          ran.add(attempt.step().index());
          assertThat(attempt.step().index()).isNotEqualTo(failing);
        };
    ExecutionReport report =
        Executor.run(workflow, handler, home.options(start, inDoubt), ExecutionListener.SILENT);
    assertThat(report.outcome()).isEqualTo(failing < 0 ? Ending.DONE : Ending.FAILED);
    return ran;
  }

  private void assertRefused(StartMode start, String... words) throws IOException {
    String before = Files.readString(home.journal());
    assertThatThrownBy(() -> run(start, InDoubt.ASK))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll(words);
    assertThat(ran).isEmpty();
    assertThat(Files.readString(home.journal())).isEqualTo(before);
  }
}
