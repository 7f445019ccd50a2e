package dev.sfpc.render;

import dev.sfpc.render.steps.Steps;
import dev.sfpc.source.Printable;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.Bottleneck;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Prints a workflow for a reviewer: what each step changes, and why. */
final class TextWriter {
  private static final int SHOWN_PREDECESSORS = 8;
  private static final String BOLD = "1";
  private static final String FAINT = "2";
  private static final String RED = "31";
  private static final String GREEN = "32";
  private static final String YELLOW = "33";

  private final StepGraph workflow;
  private final RenderSettings options;
  private final Writer out;
  private final int idWidth;
  private final Map<String, Value> lastSeen = new HashMap<>();

  TextWriter(StepGraph workflow, RenderSettings options, Writer out) {
    this.workflow = workflow;
    this.options = options;
    this.out = out;
    this.idWidth = Integer.toString(workflow.steps().size() - 1).length();
  }

  void write() throws IOException {
    List<List<Integer>> stages = Steps.stages(workflow);
    if (stages.isEmpty()) {
      out.write("No changes: there is nothing to do.\n\n");
    }
    for (int stage = 0; stage < stages.size(); stage++) {
      if (workflow.parallel()) {
        int size = stages.get(stage).size();
        String note = size == 1 ? "" : " (" + size + " steps, in any order or at once)";
        out.write(paint(BOLD, "Stage " + (stage + 1)) + note + "\n\n");
      }
      for (int index : stages.get(stage)) {
        writeStep(index);
      }
    }
    TextSummary summary = new TextSummary(workflow, options);
    if (workflow.parallel() && (stages.size() > 1 || workflow.isTimed())) {
      section("Critical path", summary.criticalPath());
    }
    Bottleneck bottleneck = options.bottleneck();
    if (bottleneck != null) {
      section("Limited most by", TextSummary.describe(bottleneck));
    }
    out.write(paint(BOLD, "Plan:") + " " + summary.totals(stages.size()) + "\n");
  }

  private void section(String title, List<String> lines) throws IOException {
    out.write(paint(BOLD, title) + "\n\n");
    for (String line : lines) {
      out.write("  " + line + "\n");
    }
    out.write('\n');
  }

  private void writeStep(int index) throws IOException {
    PlannedStep step = workflow.steps().get(index);
    String id = Steps.id(options.ids(), index);
    String padding = " ".repeat(Math.max(0, idWidth - id.length()));
    out.write("  " + padding + id + ". " + paint(BOLD, Steps.call(step)) + "\n");
    Map<String, Value> previous = previous(index);
    for (Map.Entry<String, Value> change : step.effect().entrySet()) {
      String path = Printable.of(change.getKey());
      String value = paint(GREEN, Printable.of(change.getValue().show()));
      Value old = previous.get(change.getKey());
      if (old == null) {
        detail(paint(YELLOW, "~ ") + path + " = " + value);
      } else if (old.equals(change.getValue())) {
        detail("  " + path + " stays " + value);
      } else {
        String before = paint(RED, Printable.of(old.show()));
        detail(paint(YELLOW, "~ ") + path + ": " + before + " -> " + value);
      }
    }
    lastSeen.putAll(step.effect());
    if (step.duration().isPresent()) {
      detail(paint(FAINT, "duration: " + step.time()));
    }
    if (!step.predecessors().isEmpty()) {
      detail(paint(FAINT, "after: " + list(step.predecessors())));
    }
    if (!options.notes().isEmpty()) {
      detail(paint(FAINT, "why: " + Printable.of(options.notes().get(index).reason())));
    }
    out.write('\n');
  }

  /** Without the task, old values are those that this step and earlier ones mention. */
  private Map<String, Value> previous(int index) {
    if (!options.notes().isEmpty()) {
      return options.notes().get(index).previous();
    }
    lastSeen.putAll(workflow.steps().get(index).condition());
    return lastSeen;
  }

  private String list(List<Integer> steps) {
    return Steps.some(steps, SHOWN_PREDECESSORS, index -> Steps.id(options.ids(), index));
  }

  private void detail(String line) throws IOException {
    out.write(" ".repeat(idWidth + 6) + line + "\n");
  }

  private String paint(String style, String text) {
    return options.color() ? "\033[" + style + "m" + text + "\033[0m" : text;
  }
}
