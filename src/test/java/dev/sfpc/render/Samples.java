package dev.sfpc.render;

import dev.sfpc.render.json.SavedWorkflow;
import dev.sfpc.render.json.WorkflowReader;
import dev.sfpc.source.Sources;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Workflows for the tests of formats and of execution. */
public final class Samples {
  /** Strings that some format, shell or template engine would like to interpret. */
  public static final List<String> AWKWARD =
      List.of(
          "",
          " two  words ",
          "it's \"quoted\" \\N \\",
          "$.b $HOME ${x} $(echo run) `echo run` * ;",
          "{{ 6 * 7 }} {% raw %} {# #}",
          "<b>&amp;</b> [x](y) #35; %%{init}%%",
          "[1, 2]",
          "True",
          "creates=/ --flag",
          "line\nbreak\t\033[31m\u009b\u202e");

  private Samples() {}

  public static boolean isInstalled(String program) {
    return Stream.of(System.getenv("PATH").split(":"))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
  }

  public static Path fixture(String name) {
    return Path.of("fixtures/formats", name);
  }

  public static SavedWorkflow saved(String name) {
    return WorkflowReader.read(Sources.read(fixture(name)));
  }

  public static SavedWorkflow read(String text) {
    return WorkflowReader.read(Sources.of("w.json", text));
  }

  public static PlannedStep step(String path, Integer... predecessors) {
    return new PlannedStep(path, Map.of(), Map.of(), Map.of(), 1, List.of(), List.of(predecessors));
  }

  /** A step whose parameters p0, p1, ... hold the texts, and whose effect assigns them too. */
  public static PlannedStep withTexts(String path, List<String> texts) {
    Map<String, Value> values = new LinkedHashMap<>();
    texts.forEach(text -> values.put("p" + values.size(), new Value.Text(text)));
    return new PlannedStep(path, values, Map.of(), values, 1, List.of(), List.of());
  }

  public static StepGraph sequence(PlannedStep... steps) {
    return new StepGraph(false, List.of(steps));
  }

  public static StepGraph parallel(PlannedStep... steps) {
    return new StepGraph(true, List.of(steps));
  }

  public static String print(StepGraph workflow, WorkflowFormat format) {
    return print(workflow, format, RenderSettings.PLAIN);
  }

  public static String print(StepGraph workflow, WorkflowFormat format, RenderSettings options) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      Renderer.render(workflow, format, options, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString(
        format == WorkflowFormat.PNG ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
  }
}
