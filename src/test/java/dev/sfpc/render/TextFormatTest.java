package dev.sfpc.render;

import static dev.sfpc.render.Samples.print;
import static dev.sfpc.render.Samples.saved;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.render.json.SavedWorkflow;
import dev.sfpc.source.Sources;
import dev.sfpc.source.Span;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.Bottleneck;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import dev.sfpc.workflow.StepNote;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TextFormatTest {
  @Test
  void showsStagesAndTheOldValuesThatTheFileKnows() {
    assertThat(print(saved("parallel.json").workflow(), WorkflowFormat.TEXT))
        .isEqualTo(
            """
            Stage 1

              0. green.web.start
                   ~ green.web.running: false -> true

            Stage 2 (2 steps, in any order or at once)

              1. eu.redirect(to = green.web)
                   ~ eu.target = green.web
                   after: 0

              2. us.redirect(to = green.web)
                   ~ us.target = green.web
                   after: 0

            Stage 3

              3. blue.web.stop
                   ~ blue.web.running: true -> false
                   after: 1, 2

            Critical path

              0. green.web.start
              1. eu.redirect(to = green.web)
              3. blue.web.stop

            Plan: 4 steps, cost 5, depth 3.
            """);
  }

  @Test
  void anEarlierEffectGivesAnOldValue() {
    assertThat(print(saved("sequential.json").workflow(), WorkflowFormat.TEXT))
        .doesNotContain("Stage")
        .contains("~ db.mode: Mode.primary -> Mode.open");
  }

  @Test
  void notesGiveOldValuesAndReasons() {
    StepGraph workflow = Samples.sequence(Samples.withTexts("a.set", List.of("new", "same")));
    Map<String, Value> previous = Map.of("p0", new Value.Text("old"), "p1", new Value.Text("same"));
    List<StepNote> notes = List.of(new StepNote(previous, "goal \033[2J"));
    assertThat(
            print(
                workflow,
                WorkflowFormat.TEXT,
                new RenderSettings(false, false, notes, List.of(), Map.of())))
        .contains("~ p0: \"old\" -> \"new\"", "p1 stays \"same\"", "why: goal \\u001b[2J");
  }

  @Test
  void colourChangesNoWordAndIdsAreTheFilesOwn() {
    SavedWorkflow saved = saved("partial-order.json");
    String plain = print(saved.workflow(), WorkflowFormat.TEXT, options(false, saved));
    String coloured = print(saved.workflow(), WorkflowFormat.TEXT, options(true, saved));
    assertThat(plain).contains("40. blue.web.stop", "after: 20, 30");
    assertThat(coloured).isNotEqualTo(plain);
    assertThat(coloured.replaceAll("\033\\[\\d+m", "")).isEqualTo(plain);
  }

  @Test
  void anEmptyPlanSaysSo() {
    assertThat(print(Samples.parallel(), WorkflowFormat.TEXT)).contains("No changes", "0 steps");
  }

  @ParameterizedTest
  @EnumSource(names = {"JSON", "ACTIONS", "TEXT", "DOT", "MERMAID"})
  void noControlCodeGetsThrough(WorkflowFormat format) {
    StepGraph workflow =
        Samples.sequence(Samples.withTexts("a\033[2J.b\u009b\r", List.of("\033]0;\007\u202e\177")));
    assertThat(print(workflow, format)).matches("[ -~\n]+");
  }

  private static RenderSettings options(boolean color, SavedWorkflow saved) {
    return new RenderSettings(false, color, List.of(), saved.ids(), Map.of());
  }

  @Test
  void aTimedWorkflowShowsItsDurationAndCutsALongPathShort() {
    List<PlannedStep> steps =
        IntStream.range(0, 12)
            .mapToObj(i -> (i == 0 ? Samples.step("a.go") : Samples.step("a.go", i - 1)).lasting(i))
            .toList();
    assertThat(print(new StepGraph(true, steps), WorkflowFormat.TEXT))
        .contains(
            "duration: 11", " 5. a.go, from 10 to 15\n  (3 more steps)\n   9. a.go, from 36 to 45")
        .endsWith("depth 12, duration 66.\n");
  }

  @Test
  void theBottleneckIsQuotedOnOneLine() {
    Span at = new Span(Sources.of("t.sfp", "a.up or\n  \033b.up"), 0, 15);
    RenderSettings settings =
        RenderSettings.PLAIN.explaining(List.of(), new Bottleneck(at, 2, "room for 1"));
    assertThat(print(saved("parallel.json").workflow(), WorkflowFormat.TEXT, settings))
        .contains(
            "t.sfp:1: a.up or \\u001bb.up\n  room for 1\n  the critical path waits for it 2 times");
  }
}
