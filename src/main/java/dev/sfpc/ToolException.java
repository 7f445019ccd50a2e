package dev.sfpc;

/**
 * An external planner, Graphviz or an observer is missing or failed. The message ends with its last
 * output.
 */
public final class ToolException extends SfpException {
  ToolException(String message) {
    super(message);
  }
}
