package dev.sfpc.parse.syntax;

import dev.sfpc.parse.generated.ClassicParser;
import dev.sfpc.parse.generated.ClassicParser.AggregateContext;
import dev.sfpc.parse.generated.ClassicParser.ArithmeticContext;
import dev.sfpc.parse.generated.ClassicParser.BindingContext;
import dev.sfpc.parse.generated.ClassicParser.ExpressionContext;
import dev.sfpc.parse.generated.ClassicParser.FactorContext;
import dev.sfpc.parse.generated.ClassicParser.ForEachContext;
import dev.sfpc.parse.generated.ClassicParser.GroupContext;
import dev.sfpc.parse.generated.ClassicParser.ProcedureContext;
import dev.sfpc.parse.generated.ClassicParser.QuantifiedContext;
import dev.sfpc.parse.generated.ClassicParser.RepeatContext;
import dev.sfpc.parse.generated.ClassicParser.SelectionContext;
import dev.sfpc.parse.generated.ClassicParser.StepContext;
import dev.sfpc.parse.generated.ClassicParser.TupleContext;
import dev.sfpc.parse.generated.ClassicParser.ValueContext;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.Span;
import dev.sfpc.task.Arithmetic;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Builds the values and expressions of a classic file. */
final class ClassicExpressions {
  private final Leaves leaves;
  private final OperatorChains chains;
  private final ClassicConstraints constraints;

  ClassicExpressions(Leaves leaves, OperatorChains chains, ClassicConstraints constraints) {
    this.leaves = leaves;
    this.chains = chains;
    this.constraints = constraints;
  }

  /** An expression where a set can stand, so that {@code (a)} is one. */
  ValueSyntax of(ExpressionContext rule) {
    return rule.more == null ? factor(rule.first, true) : single(rule);
  }

  /** An expression where no set can stand. */
  ValueSyntax single(ExpressionContext rule) {
    return chain(factor(rule.first, false), leaves.span(rule.first), rule.more);
  }

  ValueSyntax chain(ValueSyntax first, Span at, @Nullable ArithmeticContext more) {
    if (more == null) {
      return first;
    }
    List<OperatorChains.ChainLink> links = new ArrayList<>();
    links.add(new OperatorChains.ChainLink(Arithmetic.ADD, first, at));
    for (StepContext step : more.steps) {
      Span whole = leaves.span(step.operand == null ? step : step.operand);
      if (step.operand == null) {
        // In 'a -1' the lexer took the operator for a sign.
        Span digits = new Span(whole.file(), whole.start() + 1, whole.end());
        links.add(
            new OperatorChains.ChainLink(Arithmetic.SUBTRACT, leaves.integer(digits), digits));
      } else {
        links.add(
            new OperatorChains.ChainLink(
                OperatorChains.operator(step.operator), factor(step.operand, false), whole));
      }
    }
    return chains.arithmetic(links);
  }

  ValueSyntax aggregate(AggregateContext rule) {
    return new ValueSyntax.Aggregate(
        rule.weight == null ? null : single(rule.weight),
        constraints.selection(null, rule.each),
        leaves.span(rule));
  }

  ValueSyntax literal(Token token) {
    return token.getType() == ClassicParser.INTEGER || token.getType() == ClassicParser.NEGATIVE
        ? leaves.integer(token)
        : leaves.string(token);
  }

  ValueSyntax value(ValueContext value) {
    if (value.reference != null) {
      return leaves.pathOrWord(value.reference, ClassicExpressions::boundBy);
    }
    return value.set != null ? group(value.set) : literal(value.literal);
  }

  ValueSyntax.GroupSyntax group(GroupContext group) {
    List<ValueSyntax> items = new ArrayList<>();
    for (ValueContext item : group.items) {
      items.add(value(item));
    }
    return new ValueSyntax.GroupSyntax(List.copyOf(items), leaves.span(group));
  }

  private ValueSyntax factor(FactorContext rule, boolean takesSet) {
    if (rule.reference != null) {
      return leaves.pathOrWord(rule.reference, ClassicExpressions::boundBy);
    } else if (rule.list == null) {
      return rule.total != null ? aggregate(rule.total) : literal(rule.literal);
    }
    TupleContext list = rule.list;
    boolean mayOnlyGroup =
        list.items.size() == 1
            && list.comma == null
            && list.start.getType() == ClassicParser.OPEN_PARENTHESIS;
    if (mayOnlyGroup && !takesSet) {
      return single(list.items.get(0));
    }
    List<ValueSyntax> items = list.items.stream().map(this::of).toList();
    return mayOnlyGroup
            && (items.get(0) instanceof ValueSyntax.Computed
                || items.get(0) instanceof ValueSyntax.Aggregate)
        ? items.get(0)
        : new ValueSyntax.GroupSyntax(items, leaves.span(list));
  }

  private static List<ParserRuleContext> boundBy(RuleContext rule) {
    BindingContext binding = null;
    if (rule instanceof ProcedureContext procedure && procedure.signature != null) {
      return procedure.signature.items.stream().<ParserRuleContext>map(item -> item.id).toList();
    } else if (rule instanceof QuantifiedContext all) {
      binding = bindingOf(null, all.each);
    } else if (rule instanceof AggregateContext total) {
      binding = bindingOf(null, total.each);
    } else if (rule instanceof ForEachContext loop) {
      binding = bindingOf(loop.plain, loop.each);
    } else if (rule instanceof RepeatContext loop) {
      binding = bindingOf(loop.plain, loop.each);
    }
    return binding == null ? List.of() : List.of(binding.id);
  }

  private static @Nullable BindingContext bindingOf(
      @Nullable BindingContext plain, @Nullable SelectionContext each) {
    return each == null ? plain : each.each;
  }
}
