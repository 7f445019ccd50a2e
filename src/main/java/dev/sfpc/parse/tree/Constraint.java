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
  record CompareSyntax(ValueSyntax left, Relation relation, ValueSyntax right, Span at)
      implements Constraint {}

  /** {@code path in (..)} or, if {@code negated}, {@code path not in (..)}. */
  record In(ValueSyntax left, ValueSyntax.GroupSyntax choices, boolean negated, Span at)
      implements Constraint {}

  /** {@code member in set} or, if {@code negated}, {@code member not in set}. */
  record InSet(ValueSyntax member, DottedPath set, boolean negated, Span at)
      implements Constraint {}

  /** Classic {@code set has value}. */
  record HasSyntax(ValueSyntax set, ValueSyntax member, Span at) implements Constraint {}

  /** A block in braces, or constraints joined by {@code and}. */
  record AllSyntax(List<Constraint> parts, Span at) implements Constraint {}

  /** A typed block in parentheses, or constraints joined by {@code or}. */
  record Any(List<Constraint> parts, Span at) implements Constraint {}

  /** Classical {@code not C}. */
  record NotSyntax(Constraint part, Span at) implements Constraint {}

  /** {@code if C then D else E}; a side written as a block is an {@link AllSyntax}. */
  record If(Constraint premise, Constraint conclusion, @Nullable Constraint otherwise, Span at)
      implements Constraint {}

  /** Classic {@code path { }}: each statement is under the path. */
  record Under(DottedPath prefix, AllSyntax body, Span at) implements Constraint {}

  /** Classic {@code foreach (set as name) { }}. */
  record ForEachSyntax(Selection each, AllSyntax body, Span at) implements Constraint {}

  /** {@code forall (range as name) op n { }} and its kin. */
  record Quantified(
      Quantifier quantifier, Selection each, @Nullable Quota count, Constraint body, Span at)
      implements Constraint {}

  /** Classic {@code :different(path)}. It parses wherever a constraint does. */
  record DifferentSyntax(DottedPath key, Span at) implements Constraint {}

  /** Classic {@code total(counted) op n}; it cannot be planned. */
  record TotalSyntax(CompareSyntax counted, Quota count, Span at) implements Constraint {}

  /** The {@code op n} or {@code op n%} of a count. */
  record Quota(Relation relation, ValueSyntax bound, boolean isPercentage) {}

  /** The word that starts a quantified constraint. */
  enum Quantifier {
    FORALL,
    EXIST,
    FORSOME
  }
}
