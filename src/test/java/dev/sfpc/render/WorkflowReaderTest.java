package dev.sfpc.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.render.json.SavedWorkflow;
import dev.sfpc.render.json.WorkflowReader;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Problem;
import dev.sfpc.source.Sources;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.PlannedStep;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The JSON here has backticks for double quotes. */
class WorkflowReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          ^^                                   | 1:1: expected a workflow in JSON, but the file is empty
          []                                   | 1:1: expected a workflow, but found a list
          {`type`:`stage`}                     | 1:1: a workflow needs the key 'workflow'
          {`type`:`tree`,`workflow`:[]}        | 1:9: the type must be sequential, parallel
          {`Type`:`stage`}                     | 1:2: 'Type' must be written in lower case
          {`type`:True}                        | 1:9: 'True' must be written in lower case
          {`type`:stage}                       | 1:9: this is not JSON: 'stage' needs double quotes
          {`type`:\u201cstage\u201d}           | 1:9: this is a curly quote
          {\u201ctype\u201d:1}                 | 1:2: this is a curly quote
          {`a`:1 `b`:2}                        | 1:8: this is not JSON: unexpected character ('"'): was expecting comma
          {`type`:`stage`,`workflow`:[         | 1:28: the file ends inside the list that starts here
          {`type`:`stage`,`workflow`:[]} {}    | 1:32: there is more text after
          {`type`:`stage`,`type`:`stage`}      | 1:17: 'type' is given twice
          {`type`:`stage`,`workflow`:null}     | 1:28: this file holds no workflow
          {`type`:`stage`,`workflow`:[{}]}     | 1:29: expected a list of steps, but found an object
          {`version`:3}                        | 1:12: this sfpc cannot read version 3
          """)
  void faultsOfTheFileHaveAPlace(String text, String message) {
    assertThatThrownBy(() -> read(text)).hasMessageStartingWith("w.json:" + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          {`before`:[]}                                      | 2:1: a step needs the key 'name'
          {`name`:`a`,`predecesors`:[],`successors`:[]},{`name`:`b`,`before`:[]} | 2:1: a step of a parallel workflow needs 'predecessors'
          {`name`:`a`,`predecessors`:[7]}                    | 2:29: no step has the id 7
          {`name`:`a`,`before`:[],`after`:[-1]}              | 2:34: no step has the id -1
          {`name`:`a`,`id`:1},{`name`:`b`,`id`:1}            | 2:38: two steps have the id 1; the other is at w.json:2:1
          {`name`:`a`,`before`:[0]}                          | 2:23: these steps wait for each other: 0 -> 0
          {`name`:`a`,`before`:[1]},{`name`:`b`,`before`:[2]},{`name`:`c`,`before`:[1]} | 2:49: these steps wait for each other: 1 -> 2 -> 1
          {`name`:`a`,`cost`:-1}                             | 2:20: expected a cost
          {`name`:`a`,`effect`:{`x`:1e999}}                  | 2:27: this number is out of range
          {`name`:`a`,`effect`:{`x`:1,`$.x`:2}}              | 2:29: '$.x' is given twice
          {`name`:`a.b`,`parameters`:{`this`:`$.c`}}         | 2:28: 'this' must be the object that has the action, a
          {`name`:`a`,`effect`:{`x`:1},`types`:{`/effect/x`:`set`}} | 2:27: 'types' says that this is of the kind 'set'
          """)
  void faultsOfStepsHaveAPlace(String steps, String message) {
    assertThatThrownBy(() -> steps("parallel", steps)).hasMessageStartingWith("w.json:" + message);
  }

  @Test
  void anEdgeThatOnlyOneEndStatesIsKept() {
    SavedWorkflow saved =
        steps(
            "parallel",
            """
            {`name`:`a`,`predecessors`:[],`successors`:[1]},
            {`name`:`b`,`predecessors`:[],`successors`:[]},
            {`name`:`c`,`predecessors`:[1],`successors`:[]}""");
    assertThat(saved.workflow().steps().stream().map(PlannedStep::predecessors))
        .hasToString("[[], [0], [1]]");
    assertThat(saved.warnings())
        .extracting(Problem::message)
        .containsExactly(
            "step 1 comes before step 2 here, but the other step does not say so (and 1 more)");
  }

  @Test
  void aSequenceCannotContradictItsEdges() {
    assertThatThrownBy(() -> steps("sequential", "{`name`:`a`,`predecessors`:[1]},{`name`:`b`}"))
        .hasMessageContaining("2:29: this puts step 1 before step 0");
  }

  @Test
  void anEmptyStageStillSeparatesItsNeighbours() {
    SavedWorkflow saved = steps("stage", "[{`name`:`a`}],[],[{`name`:`b`}]");
    assertThat(saved.workflow().steps().get(1).predecessors()).containsExactly(0);
  }

  @Test
  void whatIsPassedOverGetsAWarning() {
    assertThat(
            read("{`type`:`sequential`,`total`:2,`workflow`:[{`name`:`a`,`efect`:{}}]}").warnings())
        .extracting(Problem::message)
        .containsExactly(
            "the key 'efect' means nothing here, and is passed over",
            "'total' is 2, but the workflow has 1 step");
  }

  @Test
  void readsFilesAsPeopleSaveThem() {
    String text =
        "\ufeff#!/usr/bin/env sfpc\r\n// a 5\" disk\r\n{\u00a0\"type\":\"Sequential\",\"workflow\":["
            + "{\"name\":\"$.a.b\",\"parameters\":{\"s\":\"\u00e9\u00a0#\",},},]}";
    byte[] bytes = text.getBytes(StandardCharsets.UTF_16LE);
    SavedWorkflow saved = WorkflowReader.read(Sources.read("-", new ByteArrayInputStream(bytes)));
    assertThat(saved.workflow().steps().get(0).parameters())
        .containsEntry("s", new Value.Text("\u00e9\u00a0#"));
  }

  @Test
  void sizesHaveLimits() {
    assertThatThrownBy(() -> read("[".repeat(100_000))).hasMessageContaining("limit on nesting");
    assertThatThrownBy(() -> read("[" + "9".repeat(5000) + "]")).hasMessageContaining("too long");
    String stage = "[" + "{`name`:`a`},".repeat(3200) + "]";
    assertThatThrownBy(() -> steps("stage", stage + "," + stage))
        .hasMessageContaining("limit on edges between stages");
  }

  @Test
  void aMutatedFileGivesAWorkflowOrAPlace() throws IOException {
    Random random = new Random(1);
    String alphabet = "{}[]\",:\\/*#$.019-eT \n\u00a0";
    int refused = 0;
    for (String name : new String[] {"parallel.json", "sequential.json", "stage.json"}) {
      String clean = Files.readString(Samples.fixture(name));
      for (int round = 0; round < 500; round++) {
        int at = random.nextInt(clean.length());
        String tail = round % 10 == 0 ? "" : clean.substring(at + random.nextInt(2));
        char added = alphabet.charAt(random.nextInt(alphabet.length()));
        try {
          Samples.print(
              Samples.read(clean.substring(0, at) + added + tail).workflow(), WorkflowFormat.TEXT);
        } catch (BadInput e) {
          assertThat(e.getMessage()).startsWith("w.json:").doesNotContain("Feature", "Source");
          refused++;
        }
      }
    }
    assertThat(refused).isBetween(300, 1400);
  }

  private static SavedWorkflow steps(String type, String steps) {
    return read("{`type`:`" + type + "`,`workflow`:[\n" + steps + "]}");
  }

  private static SavedWorkflow read(String text) {
    return Samples.read(text.replace('`', '"'));
  }
}
