package dev.sfpc.workflow.trace;

import dev.sfpc.source.Span;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;

/**
 * A count or a {@code forall}, or the negation of one, in a single form: the number of members for
 * which the body has the truth {@code counted} stands in {@code relation} to {@code bound}.
 */
record Quantifier(
    String name,
    Range range,
    Formula body,
    boolean counted,
    Comparison relation,
    long bound,
    Span at) {
  /** No range is this large, and a bound this small cannot overflow. */
  private static final long FARTHEST = 1L << 40;

  static Quantifier of(Formula formula, boolean positive) {
    if (formula instanceof Formula.ForAll all) {
      Comparison relation = signed(Comparison.AT_MOST, positive);
      return new Quantifier(all.name(), all.range(), all.body(), false, relation, 0, all.at());
    }
    Formula.Compare compare = formula.accept(new AsComparison(), formula);
    Term.Sum count = (Term.Sum) compare.left();
    long stated = ((Value.Int) ((Term.Constant) compare.right()).value()).value();
    return new Quantifier(
        count.name(),
        count.range(),
        count.filter(),
        true,
        signed(compare.relation(), positive),
        Math.max(-1, Math.min(stated, FARTHEST)),
        count.at());
  }

  /** Whether it is a comparison of plain terms, or a {@code has}. */
  static boolean isAtom(Formula formula) {
    return formula instanceof Formula.Has
        || (formula instanceof Formula.Compare compare && !(compare.left() instanceof Term.Sum));
  }

  private static final class AsComparison implements Formula.Visitor<Formula, Formula.Compare> {
    @Override
    public Formula.Compare compare(Formula.Compare compare, Formula whole) {
      return compare;
    }

    @Override
    public Formula.Compare has(Formula.Has other, Formula whole) {
      throw new IllegalArgumentException("not a count: " + whole);
    }

    @Override
    public Formula.Compare and(Formula.And other, Formula whole) {
      throw new IllegalArgumentException("not a count: " + whole);
    }

    @Override
    public Formula.Compare or(Formula.Or other, Formula whole) {
      throw new IllegalArgumentException("not a count: " + whole);
    }

    @Override
    public Formula.Compare not(Formula.Not other, Formula whole) {
      throw new IllegalArgumentException("not a count: " + whole);
    }

    @Override
    public Formula.Compare implies(Formula.Implies other, Formula whole) {
      throw new IllegalArgumentException("not a count: " + whole);
    }

    @Override
    public Formula.Compare forAll(Formula.ForAll other, Formula whole) {
      throw new IllegalArgumentException("not a count: " + whole);
    }

    @Override
    public Formula.Compare different(Formula.Different other, Formula whole) {
      throw new IllegalArgumentException("not a count: " + whole);
    }
  }

  private static Comparison signed(Comparison relation, boolean positive) {
    if (positive) {
      return relation;
    }
    return switch (relation) {
      case EQUAL -> Comparison.NOT_EQUAL;
      case NOT_EQUAL -> Comparison.EQUAL;
      case LESS -> Comparison.AT_LEAST;
      case AT_MOST -> Comparison.GREATER;
      case GREATER -> Comparison.AT_MOST;
      case AT_LEAST -> Comparison.LESS;
    };
  }
}
