package dev.sfpc.translators.lifted;

import static dev.sfpc.translators.lifted.syntax.PddlLogic.and;

import dev.sfpc.task.Procedure;
import dev.sfpc.task.QualifiedName;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.translators.lifted.Meaning.KnownValue;
import dev.sfpc.translators.lifted.Meaning.NamedArgument;
import dev.sfpc.translators.lifted.syntax.PddlKeyword;
import dev.sfpc.translators.lifted.syntax.PddlLogic;
import dev.sfpc.translators.lifted.syntax.PddlNode;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlNumber;
import dev.sfpc.translators.lifted.syntax.PddlNode.Var;
import dev.sfpc.translators.lifted.syntax.PddlSymbol;
import dev.sfpc.translators.lifted.syntax.PddlTask;
import dev.sfpc.translators.lifted.syntax.PddlType;
import dev.sfpc.translators.lifted.vocabulary.ObjectUniverse;
import dev.sfpc.translators.lifted.vocabulary.SharedProcedure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A procedure on its way to being an action: its owner is the first parameter. */
final class ActionTranslation {
  private final Translation translation;
  private final SharedProcedure shared;
  private final String name;
  private final Map<Var, List<Value>> parameters = new LinkedHashMap<>();
  private final PddlNode precondition;
  private final StepEffects step;
  private final CostEncoding cost;
  private final List<PddlNode> effects;

  ActionTranslation(Translation translation, SharedProcedure shared, String name) {
    this.translation = translation;
    this.shared = shared;
    this.name = name;
    Procedure procedure = shared.procedure();
    Map<String, List<Value>> values = new HashMap<>(Map.of(Term.THIS, shared.owners()));
    TranslationScope scope = translation.scopeAt(procedure.at()).with(Term.THIS, owner());
    for (Procedure.Parameter parameter : procedure.parameters()) {
      values.put(parameter.name(), parameter.values());
      scope = scope.with(parameter.name(), parameter(parameter.name(), parameter.values()));
    }
    step = new StepEffects(translation, procedure.effects(), scope);
    cost = CostEncoding.of(translation, name, procedure, values, scope);
    PddlNode condition = translation.formulas().of(procedure.condition(), scope);
    precondition =
        translation
            .normalForms()
            .bound(and(condition, step.canRun(), cost.hasCost()), procedure.at());
    effects = new ArrayList<>(step.effects(precondition.partsOf(PddlKeyword.AND)));
  }

  StepEffects step() {
    return step;
  }

  boolean hasUnitCost() {
    return cost.amount().equals(PddlNumber.of(1));
  }

  void addEffects(List<PddlNode> more) {
    effects.addAll(more);
  }

  /** All that it says so far. */
  List<PddlNode> nodes() {
    return Stream.concat(Stream.of(precondition, cost.amount()), effects.stream()).toList();
  }

  /** Call it once every value has its object, which decides whether a type has too many. */
  PddlTask.PddlAction finish(PddlNode constraintsHold, boolean withCost) {
    List<PddlNode> conditions = new ArrayList<>(List.of(constraintsHold));
    parameters.forEach(
        (variable, values) -> {
          boolean isOwner = variable.hint().equals(Term.THIS);
          String guard = isOwner ? "can-" + name : name + "-takes-" + variable.hint();
          conditions.add(translation.ranges().isAmong(guard, variable, values));
        });
    conditions.add(precondition);
    List<PddlNode> all = merged(effects);
    if (withCost) {
      all.add(PddlKeyword.INCREASE.of(PddlSymbol.TOTAL_COST.of(), cost.amount()));
    }
    Procedure procedure = shared.procedure();
    String owner = hasOwnerParameter() ? "" : shared.owners().get(0).show() + ".";
    return new PddlTask.PddlAction(
        name,
        owner + QualifiedName.quote(procedure.name()) + ", from " + procedure.at().cite(),
        List.copyOf(parameters.keySet()),
        and(conditions),
        all);
  }

  LiftedExport.ActionSignature signature() {
    List<Map<String, Value>> byName = new ArrayList<>();
    for (List<Value> values : parameters.values()) {
      Map<String, Value> named = new HashMap<>();
      for (Value value : values) {
        named.put(
            translation.vocabulary().universe().object(value).name().toLowerCase(Locale.ROOT),
            value);
      }
      byName.add(named);
    }
    return new LiftedExport.ActionSignature(name, shared, byName);
  }

  private boolean hasOwnerParameter() {
    return parameters.size() > shared.procedure().parameters().size();
  }

  /** An object with a procedure of its own is a constant, and no parameter. */
  private Meaning owner() {
    List<Value> owners = shared.owners();
    ObjectUniverse universe = translation.vocabulary().universe();
    return owners.size() == 1
            && universe.typeOf(universe.shapeOf(owners.get(0))).equals(PddlType.OBJECT)
        ? new KnownValue(owners.get(0))
        : parameter(Term.THIS, owners);
  }

  private NamedArgument parameter(String hint, List<Value> values) {
    NamedArgument named = translation.ranges().among(hint, values);
    values.forEach(translation.vocabulary().universe()::object);
    parameters.put((Var) named.argument(), values);
    return named;
  }

  /** The effects, with those under one condition written together. */
  private static List<PddlNode> merged(List<PddlNode> effects) {
    List<PddlNode> merged = new ArrayList<>();
    Map<PddlNode, List<PddlNode>> byCondition = new LinkedHashMap<>();
    for (PddlNode effect : effects) {
      if (effect.is(PddlKeyword.WHEN)) {
        byCondition
            .computeIfAbsent(effect.parts().get(0), unused -> new ArrayList<>())
            .addAll(effect.parts().get(1).partsOf(PddlKeyword.AND));
      } else {
        merged.add(effect);
      }
    }
    byCondition.forEach((condition, changes) -> merged.add(PddlLogic.when(condition, changes)));
    return merged;
  }
}
