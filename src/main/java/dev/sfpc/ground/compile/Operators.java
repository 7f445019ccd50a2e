package dev.sfpc.ground.compile;

import dev.sfpc.ground.lifted.Scope;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Limit;
import dev.sfpc.task.Call;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compiles calls to operators. */
public final class Operators {
  private Operators() {}

  /** An operator for each call whose precondition is not plainly false. */
  public static List<Operator> of(List<Call> calls, Formulas formulas) {
    List<Operator> operators = new ArrayList<>(calls.size());
    long costs = 0;
    for (Call call : calls) {
      Operator operator = compile(call, formulas);
      if (operator != null) {
        operators.add(operator);
        costs += operator.cost();
        Limit.COST_SUM.check(costs, call.action().procedure().at());
      }
    }
    return operators;
  }

  private static @Nullable Operator compile(Call call, Formulas formulas) {
    Procedure procedure = call.action().procedure();
    Scope arguments = Scope.of(call);
    Scope scope = formulas.paths().assumeEqualities(procedure.condition(), arguments);
    Condition condition =
        Conditions.and(
            formulas.variables().assumed(scope, arguments),
            formulas.statement(procedure.condition(), scope, procedure.at()));
    if (Conditions.isFalse(condition)) {
      return null;
    }
    Effects effects = new Effects(formulas.paths(), formulas.variables(), scope);
    effects.walk(procedure.effects(), scope);
    Condition precondition = Conditions.and(condition, effects.finish());
    return Conditions.isFalse(precondition)
        ? null
        : new Operator(
            new Operator.Step(call),
            (int) ((Value.Int) ((Term.Constant) procedure.cost()).value()).value(),
            precondition,
            simplify(effects.assignments(), precondition));
  }

  /** Settles the conditions of effects as far as the precondition does. */
  private static List<Assignment> simplify(List<Assignment> effects, Condition precondition) {
    Given given = null;
    List<Assignment> kept = new ArrayList<>(effects.size());
    for (Assignment effect : effects) {
      if (!effect.isConditional()) {
        kept.add(effect);
        continue;
      }
      given = given == null ? new Given(precondition) : given;
      Condition when = given.simplify(effect.when());
      if (!Conditions.isFalse(when)) {
        kept.add(new Assignment(effect.variable(), effect.value(), when));
      }
    }
    return List.copyOf(kept);
  }
}
