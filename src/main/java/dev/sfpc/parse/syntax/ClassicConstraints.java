package dev.sfpc.parse.syntax;

import dev.sfpc.parse.generated.ClassicParser;
import dev.sfpc.parse.generated.ClassicParser.AboutContext;
import dev.sfpc.parse.generated.ClassicParser.AboutReservedContext;
import dev.sfpc.parse.generated.ClassicParser.AfterContext;
import dev.sfpc.parse.generated.ClassicParser.AmongContext;
import dev.sfpc.parse.generated.ClassicParser.AtEndContext;
import dev.sfpc.parse.generated.ClassicParser.BeforeContext;
import dev.sfpc.parse.generated.ClassicParser.BindingContext;
import dev.sfpc.parse.generated.ClassicParser.CompareContext;
import dev.sfpc.parse.generated.ClassicParser.ConditionalContext;
import dev.sfpc.parse.generated.ClassicParser.ConstraintContext;
import dev.sfpc.parse.generated.ClassicParser.ConstraintsContext;
import dev.sfpc.parse.generated.ClassicParser.CountContext;
import dev.sfpc.parse.generated.ClassicParser.DifferentContext;
import dev.sfpc.parse.generated.ClassicParser.ForEachContext;
import dev.sfpc.parse.generated.ClassicParser.GoalContext;
import dev.sfpc.parse.generated.ClassicParser.GroupContext;
import dev.sfpc.parse.generated.ClassicParser.HasContext;
import dev.sfpc.parse.generated.ClassicParser.ImplicationContext;
import dev.sfpc.parse.generated.ClassicParser.IsFalseContext;
import dev.sfpc.parse.generated.ClassicParser.ModalityContext;
import dev.sfpc.parse.generated.ClassicParser.ProcedureContext;
import dev.sfpc.parse.generated.ClassicParser.QuantifiedContext;
import dev.sfpc.parse.generated.ClassicParser.RepeatContext;
import dev.sfpc.parse.generated.ClassicParser.TestContext;
import dev.sfpc.parse.generated.ClassicParser.TotalContext;
import dev.sfpc.parse.generated.ClassicParser.ValueContext;
import dev.sfpc.parse.generated.ClassicParser.WithinContext;
import dev.sfpc.parse.tree.Constraint;
import dev.sfpc.parse.tree.Expression;
import dev.sfpc.parse.tree.Reference;
import dev.sfpc.parse.tree.Relation;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.parse.tree.Temporal;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;

/** Builds the constraints of a classic file, and the values in them. */
final class ClassicConstraints {
  private final Leaves leaves;
  private final Blocks<Constraint> constraints = new Blocks<>();
  private final Blocks<Statement> modalities = new Blocks<>();

  ClassicConstraints(Leaves leaves) {
    this.leaves = leaves;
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
        ? new Temporal.Sometime(block(body), at)
        : new Statement.Global(block(body), at);
  }

  Constraint.All block(ConstraintsContext block) {
    return new Constraint.All(constraints.take(block), leaves.span(block));
  }

  private Statement modality(ParserRuleContext rule) {
    Span at = leaves.span(rule);
    if (rule instanceof ModalityContext modality) {
      return requirement(modality.kind, modality.body, at);
    } else if (rule instanceof WithinContext within) {
      return new Temporal.Within(leaves.steps(within.steps), block(within.body), at);
    } else if (rule instanceof BeforeContext before) {
      return new Temporal.Before(block(before.trigger), block(before.earlier), at);
    }
    AfterContext after = (AfterContext) rule;
    return after.steps == null
        ? new Temporal.After(block(after.trigger), block(after.response), at)
        : new Temporal.AfterWithin(
            block(after.trigger), leaves.steps(after.steps), block(after.response), at);
  }

  private Constraint constraint(ConstraintContext rule) {
    Span at = leaves.span(rule);
    if (rule instanceof AboutContext about) {
      Reference left = leaves.reference(about.left);
      if (about.body != null) {
        return new Constraint.Under(left, block(about.body), at);
      }
      return about.check != null ? test(left, about.check, at) : is(left, true, at);
    } else if (rule instanceof ConditionalContext conditional) {
      ImplicationContext sides = conditional.content;
      return new Constraint.If(
          sides.premise != null ? constraint(sides.premise) : block(sides.premises),
          sides.conclusion != null ? constraint(sides.conclusion) : block(sides.conclusions),
          at);
    } else if (rule instanceof IsFalseContext isFalse) {
      return is(leaves.reference(isFalse.target), false, at);
    } else if (rule instanceof AboutReservedContext about) {
      return test(leaves.reference(about.left), about.check, at);
    }
    return overMany(rule, at);
  }

  private Constraint overMany(ConstraintContext rule, Span at) {
    if (rule instanceof QuantifiedContext quantified) {
      return new Constraint.Quantified(
          Constraint.Quantifier.valueOf(quantified.kind.getText().toUpperCase(Locale.ROOT)),
          leaves.reference(quantified.each.range),
          leaves.name(quantified.each.id),
          quantified.bound == null ? null : count(quantified.bound),
          block(quantified.body),
          at);
    } else if (rule instanceof ForEachContext loop) {
      return new Constraint.ForEach(
          leaves.reference(loop.each.range), leaves.name(loop.each.id), block(loop.body), at);
    } else if (rule instanceof DifferentContext different) {
      return new Constraint.Different(leaves.reference(different.key), at);
    }
    TotalContext total = (TotalContext) rule;
    return new Constraint.Total(
        new Constraint.Compare(
            leaves.reference(total.left), Relation.EQUAL, value(total.right), at),
        count(total.bound),
        at);
  }

  private static Constraint is(Reference path, boolean value, Span at) {
    return new Constraint.Compare(path, Relation.EQUAL, new Expression.Bool(value, at), at);
  }

  private Constraint test(Reference left, TestContext test, Span at) {
    if (test instanceof CompareContext compare) {
      return new Constraint.Compare(
          left, leaves.relation(compare.operator), value(compare.right), at);
    } else if (test instanceof AmongContext among) {
      boolean negated = among.operator != null && !among.operator.getText().equals("is");
      return new Constraint.In(left, group(among.choices), negated, at);
    }
    return new Constraint.Has(left, value(((HasContext) test).right), at);
  }

  private Constraint.Count count(CountContext count) {
    return new Constraint.Count(
        leaves.relation(count.operator), leaves.integer(count.amount).value());
  }

  Expression value(ValueContext value) {
    if (value.reference != null) {
      return leaves.pathOrWord(value.reference, ClassicConstraints::boundBy);
    } else if (value.set != null) {
      return group(value.set);
    }
    return value.literal.getType() == ClassicParser.INTEGER
        ? leaves.integer(value.literal)
        : leaves.string(value.literal);
  }

  private static List<ParserRuleContext> boundBy(RuleContext rule) {
    if (rule instanceof ProcedureContext procedure && procedure.signature != null) {
      return procedure.signature.items.stream().<ParserRuleContext>map(item -> item.id).toList();
    }
    BindingContext each =
        rule instanceof QuantifiedContext all
            ? all.each
            : rule instanceof ForEachContext loop
                ? loop.each
                : rule instanceof RepeatContext repeat ? repeat.each : null;
    return each == null ? List.of() : List.of(each.id);
  }

  Expression.Group group(GroupContext group) {
    List<Expression> items = new ArrayList<>();
    for (ValueContext item : group.items) {
      items.add(value(item));
    }
    return new Expression.Group(List.copyOf(items), leaves.span(group));
  }
}
