package dev.sfpc.render;

import dev.sfpc.workflow.Bottleneck;
import dev.sfpc.workflow.StepNote;
import dev.sfpc.workflow.WaitCause;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a format may use beside the workflow.
 *
 * @param pretty whether JSON is indented
 * @param color whether text may use a terminal's colours
 * @param notes one per step, for text and HTML; empty where there is no task
 * @param ids one per step, to show to people; empty for the steps' indices
 * @param environment that of Graphviz, with the {@code PATH} to find it in; a playbook keeps its
 *     {@code SFP_HOME} as a default
 * @param bottleneck for text and HTML; null where there is none, or no task
 * @param waitCauses one per step, for HTML; empty where there is no task
 */
public record RenderSettings(
    boolean pretty,
    boolean color,
    List<StepNote> notes,
    List<String> ids,
    Map<String, String> environment,
    @Nullable Bottleneck bottleneck,
    List<Map<Integer, WaitCause>> waitCauses) {
  public static final RenderSettings PLAIN =
      new RenderSettings(false, false, List.of(), List.of(), Map.of());

  /** Settings that name no bottleneck. */
  public RenderSettings(
      boolean pretty,
      boolean color,
      List<StepNote> notes,
      List<String> ids,
      Map<String, String> environment) {
    this(pretty, color, notes, ids, environment, null, List.of());
  }

  /** The same, with what only the task can tell. */
  public RenderSettings explaining(List<StepNote> stepNotes, @Nullable Bottleneck limit) {
    return new RenderSettings(pretty, color, stepNotes, ids, environment, limit, waitCauses);
  }

  public RenderSettings withWaitCauses(List<Map<Integer, WaitCause>> causes) {
    return new RenderSettings(pretty, color, notes, ids, environment, bottleneck, causes);
  }
}
