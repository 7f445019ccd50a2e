package dev.sfpc.parse.tree;

import dev.sfpc.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A constraint as written. */
public sealed interface Constraint {
  Span at();

  /**
   * A comparison. A bare {@code path} is {@code path = true}, and classic {@code not path} is
   * {@code path = false}.
   */
  record Compare(Reference left, Relation relation, Expression right, Span at)
      implements Constraint {}

  /** {@code path in (..)} or, if {@code negated}, classic {@code path not in (..)}. */
  record In(Reference left, Expression.Group choices, boolean negated, Span at)
      implements Constraint {}

  /** Classic {@code set has value}. */
  record Has(Reference set, Expression member, Span at) implements Constraint {}

  /** A block in braces. */
  record All(List<Constraint> parts, Span at) implements Constraint {}

  /** A typed block in parentheses. */
  record Any(List<Constraint> parts, Span at) implements Constraint {}

  /** Typed {@code not C}. */
  record Not(Constraint part, Span at) implements Constraint {}

  /** {@code if C then C}; a side written as a block is an {@link All}. */
  record If(Constraint premise, Constraint conclusion, Span at) implements Constraint {}

  /** Classic {@code path { }}: each statement is under the path. */
  record Under(Reference prefix, All body, Span at) implements Constraint {}

  /** Classic {@code foreach (set as name) { }}. */
  record ForEach(Reference set, String name, All body, Span at) implements Constraint {}

  /**
   * {@code forall (range as name) op n { }} and its kin.
   *
   * @param range a schema, or the path of a set or array
   */
  record Quantified(
      Quantifier quantifier,
      Reference range,
      String name,
      @Nullable Count count,
      Constraint body,
      Span at)
      implements Constraint {}

  /** Classic {@code :different(path)}. It parses wherever a constraint does. */
  record Different(Reference key, Span at) implements Constraint {}

  /** Classic {@code total(counted) op n}; it cannot be planned. */
  record Total(Compare counted, Count count, Span at) implements Constraint {}

  /** The {@code op n} of a count. */
  record Count(Relation relation, long bound) {}

  /** The word that starts a quantified constraint. */
  enum Quantifier {
    FORALL,
    EXIST,
    FORSOME
  }
}
