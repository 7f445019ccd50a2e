package dev.sfpc.render;

import dev.sfpc.render.html.HtmlWriter;
import dev.sfpc.render.html.PageNotes;
import dev.sfpc.render.json.JsonShape;
import dev.sfpc.render.json.JsonWriter;
import dev.sfpc.source.Problem;
import dev.sfpc.workflow.Bottleneck;
import dev.sfpc.workflow.StepGraph;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Prints workflows. Text is UTF-8, and the stream is flushed and left open. */
public final class Renderer {
  private Renderer() {}

  /**
   * Prints a workflow.
   *
   * @throws GraphvizFailed if a picture cannot be drawn; nothing is written then
   * @throws dev.sfpc.source.BadInput if a playbook cannot name a step's script or host
   */
  public static void render(
      StepGraph workflow, WorkflowFormat format, RenderSettings options, OutputStream out)
      throws IOException {
    Writer text = utf8(out);
    switch (format) {
      case JSON -> JsonWriter.write(workflow, JsonShape.JSON, layout(options), out);
      case ACTIONS -> JsonWriter.write(workflow, JsonShape.ACTIONS, layout(options), out);
      case TEXT -> new TextWriter(workflow, options, text).write();
      case DOT -> DotWriter.write(Diagram.of(workflow, options.ids()), text);
      case MERMAID -> MermaidWriter.write(Diagram.of(workflow, options.ids()), text);
      case SVG, PNG ->
          Graphviz.draw(Diagram.of(workflow, options.ids()), format, options.environment(), out);
      case HTML -> HtmlWriter.write(workflow, pageNotes(options), text);
      case ANSIBLE -> new AnsibleWriter(workflow, options, text).write();
    }
    text.flush();
  }

  /** What may keep the program that reads this format from showing the workflow. */
  public static List<Problem> warnings(
      StepGraph workflow, WorkflowFormat format, List<String> ids) {
    return format == WorkflowFormat.MERMAID
        ? MermaidWriter.warnings(Diagram.of(workflow, ids))
        : List.of();
  }

  /** Prints that no plan exists, if the format has a form for that. */
  public static void noPlan(
      boolean parallel, WorkflowFormat format, RenderSettings options, OutputStream out)
      throws IOException {
    if (format == WorkflowFormat.JSON || format == WorkflowFormat.ACTIONS) {
      JsonShape shape = format == WorkflowFormat.JSON ? JsonShape.JSON : JsonShape.ACTIONS;
      JsonWriter.writeNoPlan(parallel, shape, layout(options), out);
    }
  }

  /** Unlike the writers of {@code Files}, this one does not fail on half a surrogate pair. */
  static Writer utf8(OutputStream out) {
    return new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
  }

  private static JsonWriter.JsonLayout layout(RenderSettings options) {
    return options.pretty() ? JsonWriter.JsonLayout.INDENTED : JsonWriter.JsonLayout.LINE_PER_STEP;
  }

  private static PageNotes pageNotes(RenderSettings options) {
    Bottleneck bottleneck = options.bottleneck();
    return new PageNotes(
        options.ids(),
        options.notes(),
        options.waitCauses(),
        bottleneck == null ? List.of() : TextSummary.describe(bottleneck));
  }
}
