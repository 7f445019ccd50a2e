package dev.sfpc.render;

import dev.sfpc.workflow.StepNote;
import java.util.List;
import java.util.Map;

/**
 * What a format may use beside the workflow.
 *
 * @param pretty whether JSON is indented
 * @param color whether text may use a terminal's colours
 * @param notes one per step, for text; empty where there is no task
 * @param ids one per step, to show to people; empty for the steps' indices
 * @param environment that of Graphviz, with the {@code PATH} to find it in; a playbook keeps its
 *     {@code SFP_HOME} as a default
 */
public record RenderSettings(
    boolean pretty,
    boolean color,
    List<StepNote> notes,
    List<String> ids,
    Map<String, String> environment) {
  public static final RenderSettings PLAIN =
      new RenderSettings(false, false, List.of(), List.of(), Map.of());
}
