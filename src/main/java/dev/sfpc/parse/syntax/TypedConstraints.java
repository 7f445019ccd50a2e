package dev.sfpc.parse.syntax;

import dev.sfpc.parse.generated.TypedParser;
import dev.sfpc.parse.generated.TypedParser.AboutContext;
import dev.sfpc.parse.generated.TypedParser.AboutReservedContext;
import dev.sfpc.parse.generated.TypedParser.ActionContext;
import dev.sfpc.parse.generated.TypedParser.AllContext;
import dev.sfpc.parse.generated.TypedParser.AnyContext;
import dev.sfpc.parse.generated.TypedParser.CompoundContext;
import dev.sfpc.parse.generated.TypedParser.ConstraintContext;
import dev.sfpc.parse.generated.TypedParser.ImplicationContext;
import dev.sfpc.parse.generated.TypedParser.NegationContext;
import dev.sfpc.parse.generated.TypedParser.NestedContext;
import dev.sfpc.parse.generated.TypedParser.QuantifiedContext;
import dev.sfpc.parse.generated.TypedParser.TestContext;
import dev.sfpc.parse.generated.TypedParser.ValueContext;
import dev.sfpc.parse.generated.TypedParser.VectorContext;
import dev.sfpc.parse.tree.Constraint;
import dev.sfpc.parse.tree.Expression;
import dev.sfpc.parse.tree.Reference;
import dev.sfpc.parse.tree.Relation;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RuleContext;
import org.jspecify.annotations.Nullable;

/** Builds the constraints of a typed file, and the values in them. */
final class TypedConstraints {
  private final Leaves leaves;
  private final Blocks<Constraint> constraints = new Blocks<>();

  TypedConstraints(Leaves leaves) {
    this.leaves = leaves;
  }

  void add(ConstraintContext statement) {
    constraints.add(statement, constraint(statement));
  }

  Constraint constraint(ConstraintContext rule) {
    Span at = leaves.span(rule);
    if (rule instanceof AboutContext about) {
      return test(leaves.reference(about.left), about.check, at);
    } else if (rule instanceof NestedContext nested) {
      return compound(nested.content, at);
    } else if (rule instanceof AllContext all) {
      return new Constraint.All(constraints.take(all.content), at);
    } else if (rule instanceof AnyContext any) {
      return new Constraint.Any(constraints.take(any.content), at);
    }
    AboutReservedContext about = (AboutReservedContext) rule;
    return test(leaves.reference(about.left), about.check, at);
  }

  private Constraint compound(CompoundContext rule, Span at) {
    if (rule instanceof ImplicationContext sides) {
      return new Constraint.If(constraint(sides.premise), constraint(sides.conclusion), at);
    } else if (rule instanceof NegationContext negation) {
      return new Constraint.Not(constraint(negation.body), at);
    }
    QuantifiedContext all = (QuantifiedContext) rule;
    return new Constraint.Quantified(
        Constraint.Quantifier.valueOf(all.kind.getText().toUpperCase(Locale.ROOT)),
        leaves.reference(all.range),
        leaves.name(all.id),
        all.operator == null
            ? null
            : new Constraint.Count(
                leaves.relation(all.operator), leaves.integer(all.amount).value()),
        constraint(all.body),
        at);
  }

  private Constraint test(Reference left, @Nullable TestContext test, Span at) {
    if (test == null) {
      return new Constraint.Compare(left, Relation.EQUAL, new Expression.Bool(true, at), at);
    }
    return test.choices != null
        ? new Constraint.In(left, vector(test.choices), false, at)
        : new Constraint.Compare(left, leaves.relation(test.operator), value(test.right), at);
  }

  Expression value(ValueContext value) {
    if (value.reference != null) {
      return leaves.pathOrWord(value.reference, TypedConstraints::boundBy);
    } else if (value.list != null) {
      return vector(value.list);
    }
    return switch (value.literal.getType()) {
      case TypedParser.INTEGER -> leaves.integer(value.literal);
      case TypedParser.REAL -> leaves.real(value.literal);
      default -> leaves.string(value.literal);
    };
  }

  private static List<ParserRuleContext> boundBy(RuleContext rule) {
    if (rule instanceof ActionContext action && action.signature != null) {
      return action.signature.items.stream().<ParserRuleContext>map(item -> item.id).toList();
    }
    return rule instanceof QuantifiedContext all ? List.of(all.id) : List.of();
  }

  private Expression.Group vector(VectorContext vector) {
    List<Expression> items = new ArrayList<>();
    for (ValueContext item : vector.items) {
      items.add(value(item));
    }
    return new Expression.Group(List.copyOf(items), leaves.span(vector));
  }
}
