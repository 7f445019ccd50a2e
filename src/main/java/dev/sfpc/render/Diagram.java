package dev.sfpc.render;

import dev.sfpc.render.steps.Steps;
import dev.sfpc.source.Printable;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a picture of a workflow shows, in any notation. Its text is free of control codes. */
record Diagram(List<BoxGroup> groups, List<Arrow> arrows) {
  private static final int SHOWN_EFFECTS = 3;
  private static final int SHOWN_CHARACTERS = 100;

  /** The steps under one top-level object; the title is empty for those of the root. */
  record BoxGroup(String title, List<Box> boxes) {}

  /** A step: the call, then what it assigns. */
  record Box(int index, List<String> lines) {}

  /** An edge between steps, by index. */
  record Arrow(int from, int to) {}

  static Diagram of(StepGraph workflow, List<String> ids) {
    Map<String, List<Box>> boxes = new LinkedHashMap<>();
    List<Arrow> arrows = new ArrayList<>();
    for (int index = 0; index < workflow.steps().size(); index++) {
      PlannedStep step = workflow.steps().get(index);
      boxes
          .computeIfAbsent(Steps.topLevel(step), unused -> new ArrayList<>())
          .add(new Box(index, lines(Steps.id(ids, index), step)));
      for (int predecessor : Steps.predecessors(workflow, index)) {
        arrows.add(new Arrow(predecessor, index));
      }
    }
    if (boxes.isEmpty()) {
      boxes.put("", List.of(new Box(0, List.of("nothing to do"))));
    }
    List<BoxGroup> groups = new ArrayList<>();
    boxes.forEach((title, members) -> groups.add(new BoxGroup(shown(title), members)));
    return new Diagram(groups, arrows);
  }

  private static List<String> lines(String id, PlannedStep step) {
    List<String> lines = new ArrayList<>(List.of(shown(id + ": " + Steps.call(step))));
    String own = step.owner() + ".";
    step.effect().entrySet().stream()
        .limit(SHOWN_EFFECTS)
        .map(effect -> effect.getKey() + " = " + effect.getValue().show())
        .forEach(line -> lines.add(shown(line.substring(line.startsWith(own) ? own.length() : 0))));
    if (step.effect().size() > SHOWN_EFFECTS) {
      lines.add("and " + (step.effect().size() - SHOWN_EFFECTS) + " more");
    }
    return lines;
  }

  private static String shown(String text) {
    // XML, and so SVG, has no way to hold these two.
    String safe = Printable.of(text).replace('\ufffe', '\ufffd').replace('\uffff', '\ufffd');
    return safe.codePointCount(0, safe.length()) <= SHOWN_CHARACTERS
        ? safe
        : safe.substring(0, safe.offsetByCodePoints(0, SHOWN_CHARACTERS)) + "...";
  }
}
