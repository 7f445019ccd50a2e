package dev.sfpc.task;

import java.util.List;

/** What a quantified name ranges over. */
public sealed interface Range {
  /** The instances of a schema and its subschemas. Equal schemas share one list. */
  record Instances(String schema, List<Value> objects) implements Range {}

  /**
   * The distinct members of a set, vector or array in the current state; any other value has none.
   * If the term leads nowhere, a formula over this range is false and an effect cannot run.
   */
  record MembersOf(Term group) implements Range {}
}
