package dev.sfpc.parse.syntax;

import dev.sfpc.parse.generated.ClassicParser.AboutContext;
import dev.sfpc.parse.generated.ClassicParser.AboutReservedContext;
import dev.sfpc.parse.generated.ClassicParser.AfterContext;
import dev.sfpc.parse.generated.ClassicParser.AmongContext;
import dev.sfpc.parse.generated.ClassicParser.AtEndContext;
import dev.sfpc.parse.generated.ClassicParser.BeforeContext;
import dev.sfpc.parse.generated.ClassicParser.BindingContext;
import dev.sfpc.parse.generated.ClassicParser.BracedContext;
import dev.sfpc.parse.generated.ClassicParser.ClaimContext;
import dev.sfpc.parse.generated.ClassicParser.CompareContext;
import dev.sfpc.parse.generated.ClassicParser.ComputedContext;
import dev.sfpc.parse.generated.ClassicParser.ConditionalContext;
import dev.sfpc.parse.generated.ClassicParser.ConstraintContext;
import dev.sfpc.parse.generated.ClassicParser.ConstraintsContext;
import dev.sfpc.parse.generated.ClassicParser.DifferentContext;
import dev.sfpc.parse.generated.ClassicParser.ForEachContext;
import dev.sfpc.parse.generated.ClassicParser.GoalContext;
import dev.sfpc.parse.generated.ClassicParser.HasContext;
import dev.sfpc.parse.generated.ClassicParser.ImplicationContext;
import dev.sfpc.parse.generated.ClassicParser.ModalityContext;
import dev.sfpc.parse.generated.ClassicParser.NegatedContext;
import dev.sfpc.parse.generated.ClassicParser.NegationContext;
import dev.sfpc.parse.generated.ClassicParser.QuantifiedContext;
import dev.sfpc.parse.generated.ClassicParser.QuotaContext;
import dev.sfpc.parse.generated.ClassicParser.SelectionContext;
import dev.sfpc.parse.generated.ClassicParser.TestContext;
import dev.sfpc.parse.generated.ClassicParser.TotalContext;
import dev.sfpc.parse.generated.ClassicParser.WithinContext;
import dev.sfpc.parse.tree.Constraint;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.Relation;
import dev.sfpc.parse.tree.Selection;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.parse.tree.Temporal;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Builds the constraints of a classic file. */
final class ClassicConstraints {
  private final Leaves leaves;
  private final OperatorChains chains;
  private final ClassicExpressions expressions;
  private final Blocks<Constraint> constraints = new Blocks<>();
  private final Blocks<Statement> modalities = new Blocks<>();

  ClassicConstraints(Leaves leaves, OperatorChains chains) {
    this.leaves = leaves;
    this.chains = chains;
    this.expressions = new ClassicExpressions(leaves, chains, this);
  }

  ClassicExpressions expressions() {
    return expressions;
  }

  /** Builds a statement of a goal or of a block of constraints. */
  void add(ParserRuleContext statement) {
    if (statement instanceof ConstraintContext constraint) {
      constraints.add(statement, constraint(constraint));
    } else if (statement instanceof AtEndContext atEnd) {
      constraints.add(statement, constraint(atEnd.content));
    } else {
      modalities.add(statement, modality(statement));
    }
  }

  Statement goal(GoalContext goal) {
    return new Statement.Goal(
        constraints.take(goal.body), modalities.take(goal.body), leaves.span(goal));
  }

  /** A {@code global}, {@code always} or {@code sometime} block. */
  Statement requirement(Token kind, ConstraintsContext body, Span at) {
    return kind.getText().equals("sometime")
        ? new Temporal.SometimeSyntax(block(body), at)
        : new Statement.Global(block(body), at);
  }

  Constraint.AllSyntax block(ConstraintsContext block) {
    return new Constraint.AllSyntax(constraints.take(block), leaves.span(block));
  }

  private Statement modality(ParserRuleContext rule) {
    Span at = leaves.span(rule);
    if (rule instanceof ModalityContext modality) {
      return requirement(modality.kind, modality.body, at);
    } else if (rule instanceof WithinContext within) {
      return new Temporal.WithinSyntax(leaves.steps(within.steps), block(within.body), at);
    } else if (rule instanceof BeforeContext before) {
      return new Temporal.BeforeSyntax(block(before.trigger), block(before.earlier), at);
    }
    AfterContext after = (AfterContext) rule;
    return after.steps == null
        ? new Temporal.AfterSyntax(block(after.trigger), block(after.response), at)
        : new Temporal.AfterWithinSyntax(
            block(after.trigger), leaves.steps(after.steps), block(after.response), at);
  }

  Constraint constraint(ConstraintContext rule) {
    if (rule.rest == null) {
      return claim(rule.first);
    }
    List<Constraint> parts = new ArrayList<>(List.of(claim(rule.first)));
    rule.rest.claims.forEach(claim -> parts.add(claim(claim)));
    return OperatorChains.logic(parts, rule.rest.words);
  }

  /** What a loop ranges over; it has one of the two. */
  Selection selection(@Nullable BindingContext plain, SelectionContext each) {
    BindingContext binding = plain != null ? plain : each.each;
    Constraint filter = plain != null || each.filter == null ? null : constraint(each.filter);
    return new Selection(leaves.reference(binding.range), leaves.name(binding.id), filter);
  }

  private Constraint claim(ClaimContext rule) {
    Span at = leaves.span(rule);
    if (rule instanceof AboutContext about) {
      DottedPath left = leaves.reference(about.left);
      return about.body != null
          ? new Constraint.Under(left, block(about.body), at)
          : test(expressions.chain(left, left.at(), about.more), about.check, at);
    } else if (rule instanceof ConditionalContext conditional) {
      ImplicationContext sides = conditional.content;
      return new Constraint.If(
          constraint(sides.premise),
          constraint(sides.conclusion),
          sides.otherwise == null ? null : constraint(sides.otherwise),
          at);
    } else if (rule instanceof NegatedContext negated) {
      return negation(negated.content, at);
    } else if (rule instanceof AboutReservedContext about) {
      return test(leaves.reference(about.left), about.check, at);
    } else if (rule instanceof BracedContext braced) {
      return block(braced.content);
    }
    return rule instanceof ComputedContext computed ? computed(computed, at) : overMany(rule, at);
  }

  /** Before a path alone, {@code not} is a comparison with false. */
  private Constraint negation(NegationContext rule, Span at) {
    ParserRuleContext path = rule.target;
    if (rule.body instanceof AboutContext about
        && about.body == null
        && about.more == null
        && about.check == null) {
      path = about.left;
    }
    return path == null
        ? new Constraint.NotSyntax(claim(rule.body), at)
        : new Constraint.CompareSyntax(
            leaves.reference(path), Relation.EQUAL, new ValueSyntax.BoolSyntax(false, at), at);
  }

  private Constraint computed(ComputedContext rule, Span at) {
    ValueSyntax first;
    if (rule.inner == null) {
      first =
          rule.total != null
              ? expressions.aggregate(rule.total)
              : expressions.literal(rule.literal);
    } else if (rule.more == null && rule.check == null) {
      return new Constraint.AllSyntax(List.of(constraint(rule.inner.body)), at);
    } else {
      first = chains.operandIn(constraint(rule.inner.body));
    }
    Span start = rule.inner == null ? first.at() : leaves.span(rule.inner);
    return test(expressions.chain(first, start, rule.more), rule.check, at);
  }

  private Constraint overMany(ClaimContext rule, Span at) {
    if (rule instanceof QuantifiedContext quantified) {
      return new Constraint.Quantified(
          Constraint.Quantifier.valueOf(quantified.kind.getText().toUpperCase(Locale.ROOT)),
          selection(null, quantified.each),
          quantified.bound == null ? null : quota(quantified.bound),
          block(quantified.body),
          at);
    } else if (rule instanceof ForEachContext loop) {
      return new Constraint.ForEachSyntax(selection(loop.plain, loop.each), block(loop.body), at);
    } else if (rule instanceof DifferentContext different) {
      return new Constraint.DifferentSyntax(leaves.reference(different.key), at);
    }
    TotalContext total = (TotalContext) rule;
    return new Constraint.TotalSyntax(
        new Constraint.CompareSyntax(
            leaves.reference(total.left), Relation.EQUAL, expressions.value(total.right), at),
        quota(total.bound),
        at);
  }

  private Constraint test(ValueSyntax left, @Nullable TestContext test, Span at) {
    if (test == null) {
      return chains.alone(left, at);
    } else if (test instanceof CompareContext compare) {
      Relation relation = leaves.relation(compare.operator);
      boolean takesSet =
          (relation == Relation.EQUAL || relation == Relation.NOT_EQUAL)
              && left instanceof DottedPath;
      return new Constraint.CompareSyntax(
          left,
          relation,
          takesSet ? expressions.of(compare.right) : expressions.single(compare.right),
          at);
    } else if (test instanceof AmongContext among) {
      boolean negated = among.operator != null && !among.operator.getText().equals("is");
      return among.set != null
          ? new Constraint.InSet(left, leaves.reference(among.set), negated, at)
          : new Constraint.In(left, expressions.group(among.choices), negated, at);
    }
    return new Constraint.HasSyntax(left, expressions.of(((HasContext) test).right), at);
  }

  private Constraint.Quota quota(QuotaContext quota) {
    return new Constraint.Quota(
        leaves.relation(quota.operator),
        expressions.single(quota.amount),
        leaves.isPercentage(quota.percent, quota.amount.more));
  }
}
