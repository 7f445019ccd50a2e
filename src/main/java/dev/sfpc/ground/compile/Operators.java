package dev.sfpc.ground.compile;

import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.regress.Given;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Quantity;
import dev.sfpc.ground.task.Update;
import dev.sfpc.source.BadInput;
import dev.sfpc.task.Call;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.TaskMessage;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Compiles calls to operators. */
public final class Operators {
  private Operators() {}

  /** An operator for each call whose precondition is not plainly false. */
  public static List<Operator> of(List<Call> calls, Formulas formulas) {
    List<Operator> operators = new ArrayList<>(calls.size());

    for (Call call : calls) {
      Operator operator = compile(call, formulas);
      if (operator != null) {
        operators.add(operator);
      }
    }
    return operators;
  }

  private static @Nullable Operator compile(Call call, Formulas formulas) {
    Procedure procedure = call.action().procedure();
    GroundScope arguments = GroundScope.of(call);
    GroundScope scope = formulas.paths().assumeEqualities(procedure.condition(), arguments);
    Condition condition =
        Conditions.and(
            formulas.variables().assumed(scope, arguments),
            formulas.statement(procedure.condition(), scope, procedure.at()));
    if (Conditions.isFalse(condition)) {
      return null;
    }
    EffectCompiler effects = new EffectCompiler(formulas, scope);
    effects.walk(procedure.effects(), scope);
    Condition precondition = Conditions.and(condition, effects.finish());
    OptionalInt cost =
        Conditions.isFalse(precondition) ? OptionalInt.empty() : cost(call, formulas);
    return cost.isEmpty()
        ? null
        : new Operator(
            new Operator.CallOrigin(call),
            cost.getAsInt(),
            precondition,
            simplify(effects.assignments(), precondition),
            simplifyUpdates(effects.updates(), precondition));
  }

  /** Empty if the cost has no value, so that the call cannot run. */
  private static OptionalInt cost(Call call, Formulas formulas) {
    Procedure procedure = call.action().procedure();
    Quantity amount;
    if (procedure.cost() instanceof Term.Constant constant
        && constant.value() instanceof Value.Int number) {
      amount = new Quantity.Numeral(number.value());
    } else {
      Quantities.TracedOperand cost =
          formulas.quantities().of(procedure.cost(), GroundScope.of(call));
      if (Conditions.isFalse(cost.isInteger())) {
        return OptionalInt.empty();
      }
      amount = cost.amount();
    }
    if (amount instanceof Quantity.Numeral cost
        && cost.value() >= 0
        && cost.value() <= Integer.MAX_VALUE) {
      return OptionalInt.of((int) cost.value());
    }
    Object shown = amount instanceof Quantity.Numeral cost ? cost.value() : "past 64 bits";
    throw new BadInput(TaskMessage.BAD_COST.error(procedure.at(), call, shown.toString()));
  }

  private static List<Update> simplifyUpdates(List<Update> updates, Condition precondition) {
    if (updates.isEmpty()) {
      return List.of();
    }
    Given given = new Given(precondition);
    return updates.stream()
        .map(
            update ->
                new Update(
                    update.variable(),
                    update.value(),
                    given.simplify(update.when()),
                    update.increment()))
        .filter(update -> !Conditions.isFalse(update.when()))
        .toList();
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
