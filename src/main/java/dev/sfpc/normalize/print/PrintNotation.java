package dev.sfpc.normalize.print;

/** How a document is written. */
public enum PrintNotation {
  /** JSON on one line. */
  JSON,
  /** Indented JSON. */
  PRETTY,
  YAML
}
