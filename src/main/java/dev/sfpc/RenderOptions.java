package dev.sfpc;

import dev.sfpc.render.RenderSettings;
import dev.sfpc.workflow.StepNote;
import java.util.List;
import java.util.Map;

/** How a workflow is printed. By default JSON has a step a line, and text has no colour. */
public final class RenderOptions {
  private final boolean pretty;
  private final boolean color;
  private final Map<String, String> environment;

  private RenderOptions(boolean pretty, boolean color, Map<String, String> environment) {
    this.pretty = pretty;
    this.color = color;
    this.environment = environment;
  }

  /** The options to start from. */
  public static RenderOptions defaults() {
    return new RenderOptions(false, false, System.getenv());
  }

  /** Indents the two JSON formats. */
  public RenderOptions withPretty(boolean pretty) {
    return new RenderOptions(pretty, color, environment);
  }

  /** Uses a terminal's colours in {@link Format#TEXT}. */
  public RenderOptions withColor(boolean color) {
    return new RenderOptions(pretty, color, environment);
  }

  /**
   * Uses this environment in place of the process's. Graphviz is found on its {@code PATH}, and a
   * playbook takes its {@code SFP_HOME} as the default.
   */
  public RenderOptions withEnvironment(Map<String, String> environment) {
    return new RenderOptions(pretty, color, Map.copyOf(environment));
  }

  RenderSettings with(List<StepNote> notes, List<String> ids) {
    return new RenderSettings(pretty, color, notes, ids, environment);
  }
}
