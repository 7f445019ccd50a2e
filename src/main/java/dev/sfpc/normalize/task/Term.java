package dev.sfpc.normalize.task;

import java.util.List;

/**
 * An expression with every first name resolved. In a state it has a value, or it leads nowhere:
 * that is so once a step of a path starts from anything but an object that has the name.
 */
public sealed interface Term {
  /** The root object. A path to any other fixed object may also be a {@link Constant}. */
  Term ROOT = new Constant(new Value.Ref(""));

  /** The name under which an action's owner is bound. */
  String THIS = "this";

  /** A value written out. */
  record Constant(Value value) implements Term {}

  /** {@code this}, a parameter or a quantified name; the innermost binding counts. */
  record Bound(String name) implements Term {}

  /** The member {@code name} of the object that {@code owner} is or refers to. */
  record Select(Term owner, String name) implements Term {}

  /** The object around the one that {@code child} is or refers to; nowhere for the root. */
  record Parent(Term child) implements Term {}

  /** A set or, if {@code ordered}, a vector. It leads nowhere if one of its items does. */
  record Gather(List<Term> items, boolean ordered) implements Term {}
}
