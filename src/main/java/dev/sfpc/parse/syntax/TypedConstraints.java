package dev.sfpc.parse.syntax;

import dev.sfpc.parse.generated.TypedParser;
import dev.sfpc.parse.generated.TypedParser.AboutContext;
import dev.sfpc.parse.generated.TypedParser.AboutReservedContext;
import dev.sfpc.parse.generated.TypedParser.ActionContext;
import dev.sfpc.parse.generated.TypedParser.AggregateContext;
import dev.sfpc.parse.generated.TypedParser.AllContext;
import dev.sfpc.parse.generated.TypedParser.AnyContext;
import dev.sfpc.parse.generated.TypedParser.ArithmeticContext;
import dev.sfpc.parse.generated.TypedParser.ClaimContext;
import dev.sfpc.parse.generated.TypedParser.ComparisonContext;
import dev.sfpc.parse.generated.TypedParser.CompoundContext;
import dev.sfpc.parse.generated.TypedParser.ConditionalContext;
import dev.sfpc.parse.generated.TypedParser.ConstraintContext;
import dev.sfpc.parse.generated.TypedParser.ExpressionContext;
import dev.sfpc.parse.generated.TypedParser.FactorContext;
import dev.sfpc.parse.generated.TypedParser.ImplicationContext;
import dev.sfpc.parse.generated.TypedParser.NegationContext;
import dev.sfpc.parse.generated.TypedParser.NestedContext;
import dev.sfpc.parse.generated.TypedParser.OpenerContext;
import dev.sfpc.parse.generated.TypedParser.QuantifiedContext;
import dev.sfpc.parse.generated.TypedParser.SelectionContext;
import dev.sfpc.parse.generated.TypedParser.StepContext;
import dev.sfpc.parse.generated.TypedParser.TestContext;
import dev.sfpc.parse.generated.TypedParser.ValueContext;
import dev.sfpc.parse.generated.TypedParser.VectorContext;
import dev.sfpc.parse.tree.Constraint;
import dev.sfpc.parse.tree.Selection;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.Span;
import dev.sfpc.task.Arithmetic;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Builds the constraints of a typed file, and the values in them. */
final class TypedConstraints {
  private final Leaves leaves;
  private final OperatorChains chains;
  private final Blocks<Constraint> constraints = new Blocks<>();

  TypedConstraints(Leaves leaves, OperatorChains chains) {
    this.leaves = leaves;
    this.chains = chains;
  }

  void add(ConstraintContext statement) {
    constraints.add(statement, constraint(statement));
  }

  Constraint constraint(ConstraintContext rule) {
    if (rule.rest == null) {
      return claim(rule.first);
    }
    List<Constraint> parts = new ArrayList<>(List.of(claim(rule.first)));
    rule.rest.claims.forEach(claim -> parts.add(claim(claim)));
    return OperatorChains.logic(parts, rule.rest.words);
  }

  private Constraint claim(ClaimContext rule) {
    Span at = leaves.span(rule);
    if (rule instanceof AboutContext about) {
      ValueSyntax first = opener(about.left);
      return test(chain(first, first.at(), about.more), about.check, at);
    } else if (rule instanceof NestedContext nested) {
      return compound(nested.content, at);
    } else if (rule instanceof AllContext all) {
      return new Constraint.AllSyntax(constraints.take(all.content), at);
    } else if (rule instanceof AnyContext any) {
      return parenthesized(any, at);
    }
    AboutReservedContext about = (AboutReservedContext) rule;
    return test(leaves.reference(about.left), about.check, at);
  }

  private Constraint parenthesized(AnyContext rule, Span at) {
    List<Constraint> parts = constraints.take(rule.content);
    Span inside = leaves.span(rule.content);
    if (rule.tail == null) {
      return new Constraint.Any(parts, at);
    }
    ValueSyntax left =
        chain(chains.operandIn(new Constraint.Any(parts, inside)), inside, rule.tail.more);
    return compare(left, rule.tail.check, at);
  }

  private Constraint compound(CompoundContext rule, Span at) {
    if (rule instanceof ConditionalContext conditional) {
      ImplicationContext sides = conditional.content;
      return new Constraint.If(
          constraint(sides.premise),
          constraint(sides.conclusion),
          sides.otherwise == null ? null : constraint(sides.otherwise),
          at);
    } else if (rule instanceof NegationContext negation) {
      return new Constraint.NotSyntax(claim(negation.body), at);
    }
    QuantifiedContext all = (QuantifiedContext) rule;
    return new Constraint.Quantified(
        Constraint.Quantifier.valueOf(all.kind.getText().toUpperCase(Locale.ROOT)),
        selection(all.each),
        all.operator == null
            ? null
            : new Constraint.Quota(
                leaves.relation(all.operator),
                expression(all.amount),
                leaves.isPercentage(all.percent, all.amount.more)),
        constraint(all.body),
        at);
  }

  private Selection selection(SelectionContext rule) {
    return new Selection(
        leaves.reference(rule.range),
        leaves.name(rule.id),
        rule.filter == null ? null : constraint(rule.filter));
  }

  private Constraint test(ValueSyntax left, @Nullable TestContext test, Span at) {
    if (test == null || test.relates != null) {
      return compare(left, test == null ? null : test.relates, at);
    }
    return test.choices != null
        ? new Constraint.In(left, vector(test.choices), test.negated != null, at)
        : new Constraint.InSet(left, leaves.reference(test.set), test.negated != null, at);
  }

  private Constraint compare(ValueSyntax left, @Nullable ComparisonContext rule, Span at) {
    return rule == null
        ? chains.alone(left, at)
        : new Constraint.CompareSyntax(
            left, leaves.relation(rule.operator), expression(rule.right), at);
  }

  ValueSyntax expression(ExpressionContext rule) {
    return rule.more == null
        ? factor(rule.first)
        : chain(factor(rule.first), leaves.span(rule.first), rule.more);
  }

  private ValueSyntax chain(ValueSyntax first, Span at, @Nullable ArithmeticContext more) {
    if (more == null) {
      return first;
    }
    List<OperatorChains.ChainLink> links = new ArrayList<>();
    links.add(new OperatorChains.ChainLink(Arithmetic.ADD, first, at));
    for (StepContext step : more.steps) {
      links.add(
          new OperatorChains.ChainLink(
              OperatorChains.operator(step.operator),
              factor(step.operand),
              leaves.span(step.operand)));
    }
    return chains.arithmetic(links);
  }

  private ValueSyntax opener(OpenerContext rule) {
    if (rule.reference != null) {
      return leaves.reference(rule.reference);
    }
    return rule.total != null ? aggregate(rule.total) : literal(rule.literal);
  }

  private ValueSyntax factor(FactorContext rule) {
    if (rule.plain != null) {
      return value(rule.plain);
    }
    return rule.total != null ? aggregate(rule.total) : expression(rule.inner.body);
  }

  private ValueSyntax aggregate(AggregateContext rule) {
    return new ValueSyntax.Aggregate(
        rule.weight == null ? null : expression(rule.weight),
        selection(rule.each),
        leaves.span(rule));
  }

  ValueSyntax value(ValueContext value) {
    if (value.reference != null) {
      return leaves.pathOrWord(value.reference, TypedConstraints::boundBy);
    }
    return value.list != null ? vector(value.list) : literal(value.literal);
  }

  private ValueSyntax literal(Token token) {
    return switch (token.getType()) {
      case TypedParser.INTEGER -> leaves.integer(token);
      case TypedParser.REAL -> leaves.real(token);
      default -> leaves.string(token);
    };
  }

  private static List<ParserRuleContext> boundBy(RuleContext rule) {
    if (rule instanceof ActionContext action && action.signature != null) {
      return action.signature.items.stream().<ParserRuleContext>map(item -> item.id).toList();
    }
    SelectionContext each =
        rule instanceof QuantifiedContext all
            ? all.each
            : rule instanceof AggregateContext total ? total.each : null;
    return each == null ? List.of() : List.of(each.id);
  }

  private ValueSyntax.GroupSyntax vector(VectorContext vector) {
    List<ValueSyntax> items = new ArrayList<>();
    for (ValueContext item : vector.items) {
      items.add(value(item));
    }
    return new ValueSyntax.GroupSyntax(List.copyOf(items), leaves.span(vector));
  }
}
