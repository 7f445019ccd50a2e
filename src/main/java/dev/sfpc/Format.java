package dev.sfpc;

import dev.sfpc.render.WorkflowFormat;

/** The ways to print a workflow. All but {@link #PNG} are UTF-8 text. */
public enum Format {
  /** The JSON of {@code sfplanner}; {@link Workflow#read} reads it back. */
  JSON,
  /** The JSON of the OCaml tool; {@link Workflow#read} reads it back. */
  ACTIONS,
  /** For review: steps by stage, with their changes and reasons. */
  TEXT,
  /** A graph in Graphviz's language. */
  DOT,
  /** A Mermaid flowchart. */
  MERMAID,
  /** A picture; needs Graphviz's {@code dot} on the path. */
  SVG,
  /** A picture; needs Graphviz's {@code dot} on the path. */
  PNG,
  /** One page for a browser, with a timeline and search. It needs no network. */
  HTML,
  /** A playbook that runs the steps' scripts on their hosts. */
  ANSIBLE;

  WorkflowFormat internal() {
    return WorkflowFormat.valueOf(name());
  }
}
