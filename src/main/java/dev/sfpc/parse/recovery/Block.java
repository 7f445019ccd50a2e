package dev.sfpc.parse.recovery;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kinds of rule that list statements. Both grammars give them the same names. */
public enum Block {
  FILE(
      "a definition",
      "abstract action always class constraint def enum global goal import include procedure"
          + " schema sometime sub synchronized"),
  MEMBERS(
      "an attribute, an object or an action",
      "action def final global include procedure sub synchronized"),
  CLAUSES(
      "'cost', 'duration', 'conditions' or 'effects'",
      "condition conditions cost duration effect effects"),
  MUTATIONS("an effect", "delete foreach if"),
  GOALS(
      "a constraint",
      "after always before exist forall foreach forsome global if not sometime within"),
  CONSTRAINTS("a constraint", "exist forall foreach forsome if not"),
  DISJUNCTION("a constraint or ')'", "exist forall if not");

  private final String item;
  private final String openers;

  Block(String item, String openers) {
    this.item = item;
    this.openers = openers;
  }

  /** The kind of a grammar rule; null if it is no block. */
  public static @Nullable Block ofRule(String name) {
    return switch (name) {
      case "file" -> FILE;
      case "members" -> MEMBERS;
      case "clauses" -> CLAUSES;
      case "mutations" -> MUTATIONS;
      case "goals" -> GOALS;
      case "constraints" -> CONSTRAINTS;
      case "disjunction" -> DISJUNCTION;
      default -> null;
    };
  }

  /** What a message calls one of its statements. */
  String item() {
    return item;
  }

  /** The keywords that start one of its statements, in either dialect. */
  List<String> openers() {
    return List.of(openers.split(" "));
  }

  boolean holdsConstraints() {
    return this == GOALS || this == CONSTRAINTS || this == DISJUNCTION;
  }
}
