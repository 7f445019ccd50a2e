package dev.sfpc.render;

import static dev.sfpc.render.Samples.print;
import static dev.sfpc.render.Samples.read;
import static dev.sfpc.render.Samples.saved;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.render.json.SavedWorkflow;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonFormatsTest {
  @ParameterizedTest
  @CsvSource({
    "sequential.json, JSON, sequential.json",
    "parallel.json, JSON, parallel.json",
    "parallel.json, ACTIONS, parallel.actions.json",
    "parallel.actions.json, ACTIONS, parallel.actions.json"
  })
  void savedFilesKeepTheirBytes(String from, WorkflowFormat format, String to) throws IOException {
    assertThat(saved(from).warnings()).isEmpty();
    assertThat(print(saved(from).workflow(), format))
        .isEqualTo(Files.readString(Samples.fixture(to)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"parallel.actions.json", "stage.json", "partial-order.json"})
  void everyTypeGivesTheSameStepsAndOrder(String name) {
    assertThat(saved(name).workflow().parallel()).isTrue();
    assertThat(saved(name).workflow().steps())
        .usingRecursiveFieldByFieldElementComparatorOnFields("path", "parameters", "predecessors")
        .isEqualTo(saved("parallel.json").workflow().steps());
  }

  @Test
  void sortingKeepsTheFilesIdsAndPlaces() {
    SavedWorkflow saved = saved("partial-order.json");
    assertThat(saved.ids()).containsExactly("10", "20", "30", "40");
    assertThat(saved.places()).extracting(place -> place.line()).containsExactly(7, 5, 6, 4);
  }

  @Test
  void indentedJsonReadsBack() {
    StepGraph workflow = saved("parallel.json").workflow();
    String text =
        print(
            workflow,
            WorkflowFormat.JSON,
            new RenderSettings(true, false, List.of(), List.of(), Map.of()));
    assertThat(text).startsWith("{\n  \"type\": \"parallel\",\n  \"workflow\": [\n    {\n");
    assertThat(read(text).workflow()).isEqualTo(workflow);
  }

  @Test
  void theNamesOfOperatorsGetNoPrefix() {
    StepGraph workflow = new StepGraph(false, List.of(Samples.step("pick ball1 left")), true);
    String text = print(workflow, WorkflowFormat.ACTIONS);
    assertThat(text).contains("{\"name\":\"pick ball1 left\",\"parameters\":{},");
    assertThat(read(text).workflow()).isEqualTo(workflow);
  }

  @Test
  void anEmptyPlanDiffersFromNoPlan() throws IOException {
    assertThat(print(Samples.sequence(), WorkflowFormat.JSON))
        .isEqualTo(
            "{\"type\":\"sequential\",\"workflow\":[],\"version\":\"1\",\"total\":0,\"cost\":0}\n");
    assertThat(noPlan(false, WorkflowFormat.JSON))
        .isEqualTo("{\"type\":\"sequential\",\"workflow\":null,\"version\":\"1\",\"total\":0}\n");
    assertThat(noPlan(true, WorkflowFormat.ACTIONS))
        .isEqualTo("{\"type\":\"parallel\",\"version\":2,\"actions\":null}\n");
    assertThat(noPlan(true, WorkflowFormat.DOT)).isEmpty();
  }

  @Property(tries = 300, seed = "7")
  void valuesSurviveARoundTrip(@ForAll("values") Value value, @ForAll boolean actions) {
    Map<String, Value> values = Map.of("a~/b", value);
    StepGraph workflow =
        Samples.sequence(new PlannedStep("a.set", values, values, values, 4, List.of(), List.of()));
    String text = print(workflow, actions ? WorkflowFormat.ACTIONS : WorkflowFormat.JSON);
    assertThat(text).matches("[ -~\n]*");
    assertThat(read(text).workflow()).isEqualTo(workflow);
  }

  @Provide
  Arbitrary<Value> values() {
    Arbitrary<Value> single =
        Arbitraries.oneOf(
            Arbitraries.of("$", "$.", "$.b", "$b", "$unknown", "$Mode.on", "$5.0", "null", "\177")
                .map(Value.Text::new),
            Arbitraries.strings().ofMaxLength(6).map(Value.Text::new),
            Arbitraries.of("", "b", "xs[0].web", "unknown", "a b").map(Value.Ref::new),
            Arbitraries.of(Value.Special.class),
            Arbitraries.of(new Value.Symbol("Mode", "on"), Value.Bool.TRUE),
            Arbitraries.longs().map(Value.Int::new),
            Arbitraries.doubles().map(Value::number));
    Arbitrary<List<Value>> members = single.list().ofMaxSize(3);
    return Arbitraries.oneOf(
        single,
        members.map(Value.SetOf::new),
        members.map(some -> new Value.ListOf(List.of(new Value.ListOf(some)))));
  }

  private static String noPlan(boolean parallel, WorkflowFormat format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Renderer.noPlan(parallel, format, RenderSettings.PLAIN, out);
    return out.toString(StandardCharsets.UTF_8);
  }
}
