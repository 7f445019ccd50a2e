package dev.sfpc.normalize.task;

import dev.sfpc.source.Span;
import java.util.List;

/**
 * A statement about one state. {@code x in (a, b)} is an {@link Or} of equalities, and {@code x not
 * in (a, b)} an {@link And} of inequalities.
 */
public sealed interface Formula {
  /** False, whatever the relation, if either side leads nowhere. */
  record Compare(Term left, Comparison relation, Term right, Span at) implements Formula {}

  /**
   * True if {@code group} is a set, vector or array with that member; false if either leads
   * nowhere.
   */
  record Has(Term group, Term member, Span at) implements Formula {}

  /** True when empty. */
  record And(List<Formula> parts) implements Formula {}

  /** False when empty. */
  record Or(List<Formula> parts) implements Formula {}

  /** Classical negation. */
  record Not(Formula part) implements Formula {}

  /** Classical implication. */
  record Implies(Formula premise, Formula conclusion, Span at) implements Formula {}

  /** The body holds of every member of the range. */
  record ForAll(String name, Range range, Formula body, Span at) implements Formula {}

  /** The number of members of which the body holds stands in {@code relation} to {@code bound}. */
  record Count(String name, Range range, Formula body, Comparison relation, long bound, Span at)
      implements Formula {}

  /** For every two members, {@code key} of the one {@code !=} {@code key} of the other. */
  record Different(String name, Range range, Term key, Span at) implements Formula {}
}
