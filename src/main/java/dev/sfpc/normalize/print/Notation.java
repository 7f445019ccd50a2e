package dev.sfpc.normalize.print;

/** How a document is written. */
public enum Notation {
  /** JSON on one line. */
  JSON,
  /** Indented JSON. */
  PRETTY,
  YAML
}
