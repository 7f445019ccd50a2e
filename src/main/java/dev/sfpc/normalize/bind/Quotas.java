package dev.sfpc.normalize.bind;

import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.names.NameScope;
import dev.sfpc.parse.tree.Constraint;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.Span;
import dev.sfpc.task.Arithmetic;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Formula;
import dev.sfpc.task.QualifiedName;
import dev.sfpc.task.Range;
import dev.sfpc.task.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns "so many of them satisfy this" into a comparison with a sum. */
final class Quotas {
  private static final int WHOLE = 100;

  private final Calculations calculations;
  private final Report report;

  Quotas(Calculations calculations, Report report) {
    this.calculations = calculations;
    this.report = report;
  }

  /** With no quota, at least one member must satisfy the body. */
  Formula of(
      FormulaBinder.Selected each,
      Formula body,
      Constraint.@Nullable Quota quota,
      Span at,
      NameScope outer) {
    boolean isFiltered = !each.filter().equals(Formula.TRUE);
    Formula counted = isFiltered ? new Formula.And(List.of(each.filter(), body)) : body;
    Term.Sum count = new Term.Sum(each.symbol(), each.range(), counted, Term.ONE, at);
    if (quota == null) {
      return compare(count, Comparison.AT_LEAST, Term.ONE);
    }
    Comparison relation = Comparison.valueOf(quota.relation().name());
    if (!quota.isPercentage()) {
      return compare(count, relation, calculations.integer(quota.bound(), outer.unprefixed()));
    }
    Term share =
        quota.bound() instanceof ValueSyntax.IntSyntax literal
            ? Term.of(literal.value())
            : calculations.integer(quota.bound(), outer.unprefixed());
    Long percent = Calculations.constant(share);
    if (percent != null && (percent < 0 || percent > WHOLE)) {
      report.warn(NormalizeMessage.ODD_PERCENTAGE, quota.bound().at(), percent);
    } else if (percent != null && !isFiltered && each.range() instanceof Range.Instances all) {
      return compare(count, relation, Term.of(bound(relation, percent * all.objects().size())));
    }
    Term size = new Term.Sum(each.symbol(), each.range(), each.filter(), Term.ONE, at);
    return new Formula.Compare(
        new Term.Operation(Term.of(WHOLE), Arithmetic.MULTIPLY, count),
        relation,
        new Term.Operation(share, Arithmetic.MULTIPLY, size),
        at);
  }

  /** The integer to which a count has the same relation as to so many hundredths. */
  private static long bound(Comparison relation, long hundredths) {
    long floor = hundredths / WHOLE;
    return hundredths % WHOLE == 0
        ? floor
        : switch (relation) {
          case AT_LEAST, LESS -> floor + 1;
          case AT_MOST, GREATER -> floor;
          case EQUAL, NOT_EQUAL -> -1;
        };
  }

  private static Formula compare(Term.Sum count, Comparison relation, Term bound) {
    return new Formula.Compare(count, relation, bound, count.at());
  }

  /** A hint with the form that can be planned. */
  static String insteadOf(Constraint.TotalSyntax total) {
    DottedPath path = (DottedPath) total.counted().left();
    return "write 'count(%s as x if x.%s = %s) %s %s', or add numbers up with 'sum(x.size for T as x)'"
        .formatted(
            path.names().size() > 1 ? path.prefix(path.names().size() - 1) : "T",
            QualifiedName.quote(path.last()),
            total.counted().right().at().text(),
            Comparison.valueOf(total.count().relation().name()).symbol(),
            total.count().bound().at().text());
  }
}
