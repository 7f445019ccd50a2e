package dev.sfpc;

/** An external planner or Graphviz is missing or failed. The message ends with its last output. */
public final class ToolException extends SfpException {
  ToolException(String message) {
    super(message);
  }
}
