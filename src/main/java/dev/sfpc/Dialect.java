package dev.sfpc;

/** The two ways to write SFP. */
public enum Dialect {
  /** That of the Ruby tools: a task is one file, and statements end at a newline. */
  CLASSIC,
  /** That of the OCaml tool: a task is two files with a {@code main} each, statically typed. */
  TYPED
}
