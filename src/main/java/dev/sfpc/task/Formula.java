package dev.sfpc.task;

import dev.sfpc.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement about one state. {@code x in (a, b)} is an {@link Or} of equalities, {@code x not in
 * (a, b)} an {@link And} of inequalities, and {@code exist} a comparison with a {@link Term.Sum}.
 */
public sealed interface Formula extends Expression {
  Formula TRUE = new And(List.of());

  <C, R> R accept(FormulaVisitor<C, R> visitor, C context);

  /** One method for each kind, so that a new kind fails to compile wherever it is not handled. */
  interface FormulaVisitor<C, R> {
    R compare(Compare compare, C context);

    R has(Has has, C context);

    R and(And and, C context);

    R or(Or or, C context);

    R not(Not not, C context);

    R implies(Implies implies, C context);

    R forAll(ForAll all, C context);

    R different(Different different, C context);
  }

  /**
   * False, whatever the relation, if either side has no value. An overflow in either is an error,
   * {@link TaskMessage#OVERFLOW}.
   */
  record Compare(Term left, Comparison relation, Term right, Span at) implements Formula {
    @Override
    public <C, R> R accept(FormulaVisitor<C, R> visitor, C context) {
      return visitor.compare(this, context);
    }
  }

  /**
   * True if {@code group} is a set, vector or array with that member; false if either has no value.
   */
  record Has(Term group, Term member, Span at) implements Formula {
    @Override
    public <C, R> R accept(FormulaVisitor<C, R> visitor, C context) {
      return visitor.has(this, context);
    }
  }

  /** True when empty. */
  record And(List<Formula> parts) implements Formula {
    // Written out, since the generated methods are slow to start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof And that && parts.equals(that.parts);
    }

    @Override
    public int hashCode() {
      return parts.hashCode();
    }

    @Override
    public <C, R> R accept(FormulaVisitor<C, R> visitor, C context) {
      return visitor.and(this, context);
    }
  }

  /** False when empty. */
  record Or(List<Formula> parts) implements Formula {
    @Override
    public <C, R> R accept(FormulaVisitor<C, R> visitor, C context) {
      return visitor.or(this, context);
    }
  }

  /** Classical negation. */
  record Not(Formula part) implements Formula {
    @Override
    public <C, R> R accept(FormulaVisitor<C, R> visitor, C context) {
      return visitor.not(this, context);
    }
  }

  /** Classical implication. */
  record Implies(Formula premise, Formula conclusion, Span at) implements Formula {
    @Override
    public <C, R> R accept(FormulaVisitor<C, R> visitor, C context) {
      return visitor.implies(this, context);
    }
  }

  /** The body holds of every member of the range. */
  record ForAll(String name, Range range, Formula body, Span at) implements Formula {
    @Override
    public <C, R> R accept(FormulaVisitor<C, R> visitor, C context) {
      return visitor.forAll(this, context);
    }
  }

  /**
   * For every two members that pass the filter, {@code key} of the one {@code !=} {@code key} of
   * the other.
   */
  record Different(String name, Range range, Formula filter, Term key, Span at) implements Formula {
    @Override
    public <C, R> R accept(FormulaVisitor<C, R> visitor, C context) {
      return visitor.different(this, context);
    }
  }
}
