package dev.sfpc.parse.syntax;

import dev.sfpc.parse.recovery.SyntaxMessage;
import dev.sfpc.parse.tree.Constraint;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.Mutation;
import dev.sfpc.parse.tree.Statement.ActionDefinition;
import dev.sfpc.parse.tree.Statement.ParameterSyntax;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.source.Span;
import java.util.List;

/** A part of an action's body. The grammars take the parts in any order and number. */
sealed interface Clause {
  /** The word that starts it. */
  Span keyword();

  /** A cost or a duration. */
  record Measure(ValueSyntax amount, Span keyword) implements Clause {}

  record ConditionsSyntax(Constraint body, Span keyword) implements Clause {}

  record EffectsSyntax(List<Mutation> body, Span keyword) implements Clause {}

  /** All of an action but its body. */
  record Heading(
      DottedPath name, List<ParameterSyntax> parameters, boolean isSynchronized, Span whole) {
    ActionDefinition with(List<Clause> clauses, Leaves leaves) {
      ValueSyntax cost = null;
      ValueSyntax duration = null;
      Constraint condition = null;
      List<Mutation> effects = null;
      for (Clause clause : clauses) {
        boolean isCost = clause.keyword().text().equals("cost");
        if (clause instanceof Measure given && isCost && cost == null) {
          cost = given.amount();
        } else if (clause instanceof Measure given && !isCost && duration == null) {
          duration = given.amount();
        } else if (clause instanceof ConditionsSyntax given && condition == null) {
          condition = given.body();
        } else if (clause instanceof EffectsSyntax given && effects == null) {
          effects = given.body();
        } else {
          Span at = clause.keyword();
          leaves.report(SyntaxMessage.REPEATED_CLAUSE.error(at, name, at.text()));
        }
      }
      if (effects == null && !leaves.hasGaps()) {
        leaves.report(
            SyntaxMessage.NO_EFFECTS
                .error(name.at(), name)
                .withHint("say what it changes in 'effects { }'"));
      }
      return new ActionDefinition(
          name,
          parameters,
          cost,
          duration,
          condition,
          effects == null ? List.of() : effects,
          isSynchronized,
          whole);
    }
  }
}
