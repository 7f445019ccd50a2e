package dev.sfpc.workflow.trace;

import dev.sfpc.source.Span;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;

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
    Formula.Count count = (Formula.Count) formula;
    long bound = Math.max(-1, Math.min(count.bound(), FARTHEST));
    return new Quantifier(
        count.name(),
        count.range(),
        count.body(),
        true,
        signed(count.relation(), positive),
        bound,
        count.at());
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
