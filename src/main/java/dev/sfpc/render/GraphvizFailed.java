package dev.sfpc.render;

/** Graphviz is absent, or did not draw the picture. The message says which, and what to do. */
public final class GraphvizFailed extends RuntimeException {
  GraphvizFailed(String message) {
    super(message);
  }
}
