package dev.sfpc.render.json;

/** What the two JSON formats call the same things. */
public enum JsonShape {
  /** The format of sfplanner. */
  JSON("workflow", "condition", "effect", "predecessors", "successors", "$."),
  /** The format of the OCaml compiler. */
  ACTIONS("actions", "conditions", "effects", "before", "after", "$");

  final String steps;
  final String condition;
  final String effect;
  final String predecessors;
  final String successors;
  final String referencePrefix;

  JsonShape(
      String steps,
      String condition,
      String effect,
      String predecessors,
      String successors,
      String referencePrefix) {
    this.steps = steps;
    this.condition = condition;
    this.effect = effect;
    this.predecessors = predecessors;
    this.successors = successors;
    this.referencePrefix = referencePrefix;
  }
}
