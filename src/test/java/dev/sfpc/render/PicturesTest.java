package dev.sfpc.render;

import static dev.sfpc.render.Samples.print;
import static dev.sfpc.render.Samples.saved;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sfpc.source.Problem;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class PicturesTest {
  private final StepGraph switchover = saved("parallel.json").workflow();
  private final StepGraph awkward =
      Samples.sequence(
          Samples.AWKWARD.stream()
              .map(text -> Samples.withTexts("a.set", List.of(text)))
              .toArray(PlannedStep[]::new));

  @Test
  void dotGroupsStepsByTopLevelObject() {
    assertThat(print(switchover, WorkflowFormat.DOT))
        .contains(
            """
              subgraph cluster_0 {
                label="green";
                s0 [label="0: green.web.start\\nrunning = true"];
              }
            """)
        .endsWith("  s0 -> s1;\n  s0 -> s2;\n  s1 -> s3;\n  s2 -> s3;\n}\n");
  }

  @Test
  void mermaidChainsASequenceAndLeavesTheRootUngrouped() {
    assertThat(
            print(
                Samples.sequence(Samples.step("end.go"), Samples.step("tell")),
                WorkflowFormat.MERMAID))
        .isEqualTo(
            """
            flowchart TD
              subgraph g0["end"]
                s0["0: end.go"]
              end
              s1["1: tell"]
              s0 --> s1
            """);
  }

  @Test
  void mermaidLabelsHoldNoMarkup() {
    List<String> labels =
        print(awkward, WorkflowFormat.MERMAID)
            .lines()
            .filter(line -> line.startsWith("    s"))
            .toList();
    assertThat(labels).hasSameSizeAs(Samples.AWKWARD);
    for (String label : labels) {
      assertThat(label.replaceAll("#\\d+;|<w?br/>", ""))
          .matches(" +s\\d+\\[\"[^\"<>&#%`$*{}\\\\]+\"]")
          .doesNotContain("](");
    }
  }

  @Test
  void mermaidSeesNoFormulaOrIcon() {
    StepGraph workflow = Samples.sequence(Samples.withTexts("a.set", List.of("$$x$$ fa:fa-car")));
    assertThat(print(workflow, WorkflowFormat.MERMAID).replace("#36;", "$").replace("#58;", ":"))
        .contains("$", "fa-car")
        .doesNotContain("$$", "fa:fa");
  }

  @Test
  void mermaidSeesNoDirection() {
    StepGraph workflow =
        Samples.sequence(Samples.withTexts("`direction  TB`.set", List.of("direction LR")));
    assertThat(print(workflow, WorkflowFormat.MERMAID))
        .contains("direction#32;LR")
        .doesNotContainPattern("direction\\s");
  }

  @Test
  void mermaidsLimitsAreWarnedOf() {
    assertThat(mermaidWarnings(501, "a.go")).isEmpty();
    assertThat(mermaidWarnings(502, "a.go")).singleElement().asString().contains("501 edges");
    assertThat(mermaidWarnings(500, "a." + "x".repeat(90)))
        .singleElement()
        .asString()
        .contains("characters", "50,000");
  }

  @Test
  void aNameWithDotsIsOneGroup() {
    StepGraph workflow = Samples.sequence(Samples.step("`web.example.com`.nginx.stop"));
    assertThat(print(workflow, WorkflowFormat.DOT))
        .contains("label=\"web.example.com\"", "0: `web.example.com`.nginx.stop");
  }

  private static List<Problem> mermaidWarnings(int steps, String path) {
    StepGraph workflow = new StepGraph(false, Collections.nCopies(steps, Samples.step(path)));
    return Renderer.warnings(workflow, WorkflowFormat.MERMAID, List.of());
  }

  @Test
  void svgShowsEachStringAsItIs() throws Exception {
    assumeTrue(Samples.isInstalled("dot"));
    DocumentBuilder xml = DocumentBuilderFactory.newInstance().newDocumentBuilder();
    xml.setEntityResolver((publicId, systemId) -> new InputSource(new StringReader("")));
    String svg = print(awkward, WorkflowFormat.SVG, environment(System.getenv()));
    NodeList texts = xml.parse(new InputSource(new StringReader(svg))).getElementsByTagName("text");
    // Graphviz keeps a run of spaces by making some of them no-break.
    assertThat(
            IntStream.range(0, texts.getLength())
                .mapToObj(i -> texts.item(i).getTextContent().replace('\u00a0', ' ')))
        .containsAll(
            Samples.AWKWARD.stream().map(s -> "p0 = " + new Value.Text(s).show()).toList());
  }

  @Test
  void pngIsAPng() {
    assumeTrue(Samples.isInstalled("dot"));
    assertThat(print(switchover, WorkflowFormat.PNG, environment(System.getenv())))
        .startsWith("\u0089PNG");
  }

  @Test
  void anAbsentOrFailingGraphvizIsExplained(@TempDir Path folder) throws IOException {
    RenderSettings options = environment(Map.of("PATH", folder.toString()));
    assertThatThrownBy(() -> print(switchover, WorkflowFormat.SVG, options))
        .isInstanceOf(GraphvizFailed.class)
        .hasMessageContaining("install graphviz");
    Files.writeString(folder.resolve("dot"), "#!/bin/sh\necho no fonts >&2; exit 2\n")
        .toFile()
        .setExecutable(true);
    assertThatThrownBy(() -> print(switchover, WorkflowFormat.SVG, options))
        .hasMessage("Graphviz drew no picture (exit 2)\n  no fonts");
  }

  private static RenderSettings environment(Map<String, String> variables) {
    return new RenderSettings(false, false, List.of(), List.of(), variables);
  }
}
