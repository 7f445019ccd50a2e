package dev.sfpc.render;

/** The ways to print a workflow. */
public enum WorkflowFormat {
  JSON,
  ACTIONS,
  TEXT,
  DOT,
  MERMAID,
  SVG,
  PNG,
  HTML,
  ANSIBLE
}
