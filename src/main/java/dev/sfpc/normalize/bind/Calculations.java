package dev.sfpc.normalize.bind;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.normalize.names.NameScope;
import dev.sfpc.normalize.names.Operand;
import dev.sfpc.normalize.names.Setting;
import dev.sfpc.normalize.names.Terms;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.Span;
import dev.sfpc.task.Arithmetic;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns expressions as written into terms, and works out those that are constant. */
final class Calculations {
  private final Setting setting;
  private final Terms terms;
  private final FormulaBinder formulas;
  private final TypeChecks checks;

  Calculations(Setting setting, Terms terms, FormulaBinder formulas) {
    this.setting = setting;
    this.terms = terms;
    this.formulas = formulas;
    this.checks = new TypeChecks(setting);
  }

  /** The left side of a statement, whose paths an enclosing {@code path { }} prefixes. */
  Operand left(ValueSyntax expression, NameScope scope) {
    return expression instanceof DottedPath path
        ? terms.subject(path, scope)
        : of(expression, scope);
  }

  Operand right(ValueSyntax expression, NameScope scope) {
    return of(expression, scope.unprefixed());
  }

  /** An expression that must be an integer. */
  Term integer(ValueSyntax expression, NameScope scope) {
    Operand operand = left(expression, scope);
    checks.integer(expression, operand);
    return operand.term();
  }

  private Operand of(ValueSyntax expression, NameScope scope) {
    if (expression instanceof ValueSyntax.Computed computed) {
      Term left = integer(computed.left(), scope);
      Term result = operation(left, computed.operator(), computed.right(), computed.at(), scope);
      return terms.mention(Operand.of(result, Type.INT), scope);
    } else if (expression instanceof ValueSyntax.Aggregate total) {
      FormulaBinder.Selected each = formulas.select(total.each(), scope);
      Term weight = total.weight() == null ? Term.ONE : integer(total.weight(), each.scope());
      return Operand.of(
          new Term.Sum(each.symbol(), each.range(), each.filter(), weight, total.at()), Type.INT);
    } else if (expression instanceof ValueSyntax.GroupSyntax group) {
      return terms.mention(terms.group(group, item -> of(item, scope)), scope);
    }
    return terms.value(expression, scope);
  }

  Term operation(Term left, Arithmetic operator, ValueSyntax written, Span at, NameScope scope) {
    Term right = integer(written, scope);
    Long second = constant(right);
    Long first = constant(left);
    if (second != null && !operator.accepts(second)) {
      setting.report().error(NormalizeMessage.DIVISION_BY_ZERO, written.at());
    } else if (first != null && second != null) {
      try {
        return Term.of(operator.apply(first, second));
      } catch (ArithmeticException e) {
        setting.report().error(NormalizeMessage.TOO_LARGE, at);
      }
    }
    return new Term.Operation(left, operator, right);
  }

  /** The integer that a term is in every state; null if it is anything else. */
  static @Nullable Long constant(Term term) {
    return term instanceof Term.Constant constant && constant.value() instanceof Value.Int number
        ? number.value()
        : null;
  }

  /** A cost or a duration, as {@code word} says. */
  Term measure(String word, ValueSyntax written, NameScope scope) {
    Operand amount = left(written, scope.inMeasure(word));
    Report report = setting.report();
    Long known = constant(amount.term());
    if (amount.isNever(type -> type.target().is(Type.TypeKind.INT))) {
      report.error(
          NormalizeMessage.NOT_AN_INTEGER,
          written.at(),
          written.at().text(),
          amount.types().get(0));
    } else if (known != null) {
      (word.equals("cost") ? SizeLimit.COST_SUM : SizeLimit.DURATION).check(known, written.at());
      if (known < 0) {
        report.error(NormalizeMessage.NEGATIVE_MEASURE, written.at(), word);
      }
    } else if (!report.isMuted()) {
      checkValues(word, written, amount);
    }
    return amount.term();
  }

  /** One object that lacks the figure may never need the action, so that is only a warning. */
  private void checkValues(String word, ValueSyntax written, Operand amount) {
    List<Attribute> read =
        amount.places().stream()
            .flatMap(place -> place.nodes().stream())
            .filter(node -> node instanceof Attribute && node.inState())
            .map(Attribute.class::cast)
            .toList();
    List<Attribute> unfit =
        read.stream()
            .filter(one -> !(one.value() instanceof Value.Int number && number.value() >= 0))
            .toList();
    if (!unfit.isEmpty()) {
      Attribute first = unfit.get(0);
      setting
          .report()
          .add(
              unfit.size() == read.size() && !setting.checking(),
              NormalizeMessage.UNFIT_MEASURE,
              written.at(),
              word,
              first.path(),
              first.value().show());
    } else if (amount.term() instanceof Term.Constant constant) {
      setting
          .report()
          .error(
              NormalizeMessage.UNFIT_MEASURE,
              written.at(),
              word,
              written.at().text(),
              constant.value().show());
    }
  }
}
