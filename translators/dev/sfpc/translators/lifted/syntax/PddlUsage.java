package dev.sfpc.translators.lifted.syntax;

import dev.sfpc.translators.lifted.syntax.PddlNode.Application;
import dev.sfpc.translators.lifted.syntax.PddlNode.Argument;
import dev.sfpc.translators.lifted.syntax.PddlNode.Compound;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlConstant;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlQuantifier;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** What a task uses, and its domain must therefore declare. */
final class PddlUsage {
  private enum Feature {
    STRIPS,
    TYPING,
    NEGATIVE_PRECONDITIONS,
    DISJUNCTIVE_PRECONDITIONS,
    EQUALITY,
    EXISTENTIAL_PRECONDITIONS,
    UNIVERSAL_PRECONDITIONS,
    CONDITIONAL_EFFECTS,
    DERIVED_PREDICATES,
    NUMERIC_FLUENTS,
    ACTION_COSTS,
    CONSTRAINTS
  }

  private final Set<Feature> features = EnumSet.of(Feature.STRIPS);
  private final Map<PddlSymbol, List<PddlType>> signatures = new LinkedHashMap<>();
  private final Set<PddlType> types = new LinkedHashSet<>();
  private final Set<PddlConstant> named = new HashSet<>();
  private final Set<PddlConstant> constants;

  PddlUsage(PddlTask task) {
    task.types().forEach(this::declare);
    task.objects().forEach(object -> declare(object.type()));
    for (PddlTask.PddlAction action : task.actions()) {
      action.parameters().forEach(parameter -> declare(parameter.type()));
      condition(action.precondition());
      action.effects().forEach(this::effect);
    }
    for (PddlTask.Derivation rule : task.derivations()) {
      features.add(Feature.DERIVED_PREDICATES);
      note(rule.head().of(rule.parameters()));
      condition(rule.body());
    }
    constants = Set.copyOf(named);
    task.facts().forEach(group -> group.forEach(fact -> fact.walk(this::note)));
    task.goals().forEach(this::condition);
    task.trajectories().forEach(this::condition);
    if (!hasCosts() && signatures.keySet().stream().anyMatch(PddlSymbol::isFunction)) {
      features.add(Feature.NUMERIC_FLUENTS);
    }
  }

  List<String> requirements() {
    return features.stream()
        .map(feature -> ":" + feature.name().toLowerCase(Locale.ROOT).replace('_', '-'))
        .toList();
  }

  boolean hasCosts() {
    return features.contains(Feature.ACTION_COSTS);
  }

  /** All but {@code object}, each after its parent. */
  Set<PddlType> types() {
    return types;
  }

  /** For each symbol, the lowest types that cover its arguments wherever it stands. */
  Map<PddlSymbol, List<PddlType>> signatures() {
    return signatures;
  }

  boolean isInDomain(PddlConstant object) {
    return constants.contains(object);
  }

  private void condition(PddlNode condition) {
    condition.walk(
        node -> {
          note(node);
          if (node.equals(PddlLogic.FALSE)) {
            note(PddlSymbol.IMPOSSIBLE.of());
          } else if (node instanceof PddlQuantifier quantified) {
            features.add(
                quantified.isUniversal()
                    ? Feature.UNIVERSAL_PRECONDITIONS
                    : Feature.EXISTENTIAL_PRECONDITIONS);
          } else if (node instanceof Compound compound) {
            features.add(featureOf(compound));
            if (node.is(PddlKeyword.NOT) || node.is(PddlKeyword.IMPLY)) {
              features.add(Feature.NEGATIVE_PRECONDITIONS);
            }
          }
        });
  }

  private static Feature featureOf(Compound compound) {
    return switch (compound.keyword()) {
      case AND -> Feature.STRIPS;
      case OR, IMPLY -> Feature.DISJUNCTIVE_PRECONDITIONS;
      case NOT ->
          compound.parts().get(0) instanceof Application
                  || compound.parts().get(0).is(PddlKeyword.SAME)
              ? Feature.NEGATIVE_PRECONDITIONS
              : Feature.DISJUNCTIVE_PRECONDITIONS;
      case SAME -> Feature.EQUALITY;
      case WHEN -> Feature.CONDITIONAL_EFFECTS;
      case EQUAL, AT_MOST, AT_LEAST, PLUS, MINUS, TIMES -> Feature.NUMERIC_FLUENTS;
      case ASSIGN, INCREASE, DECREASE ->
          compound.parts().get(0).equals(PddlSymbol.TOTAL_COST.of())
              ? Feature.ACTION_COSTS
              : Feature.NUMERIC_FLUENTS;
      case SOMETIME, WITHIN, SOMETIME_AFTER, SOMETIME_BEFORE, ALWAYS_WITHIN -> Feature.CONSTRAINTS;
    };
  }

  private void effect(PddlNode effect) {
    if (effect.is(PddlKeyword.WHEN)) {
      features.add(Feature.CONDITIONAL_EFFECTS);
      condition(effect.parts().get(0));
      effect(effect.parts().get(1));
      return;
    } else if (effect instanceof PddlQuantifier) {
      features.add(Feature.CONDITIONAL_EFFECTS);
    } else if (effect instanceof Compound compound && !effect.is(PddlKeyword.NOT)) {
      features.add(featureOf(compound));
    }
    note(effect);
    effect.parts().forEach(this::effect);
  }

  private void note(PddlNode node) {
    if (node instanceof PddlConstant object) {
      named.add(object);
    } else if (node instanceof PddlQuantifier quantified) {
      quantified.variables().forEach(variable -> declare(variable.type()));
    } else if (node instanceof Application atom) {
      List<PddlType> given = atom.parts().stream().map(Argument::type).toList();
      given.forEach(this::declare);
      List<PddlType> known = signatures.computeIfAbsent(atom.symbol(), s -> new ArrayList<>(given));
      for (int i = 0; i < given.size(); i++) {
        known.set(i, known.get(i).join(given.get(i)));
      }
    }
  }

  private void declare(PddlType type) {
    PddlType parent = type.parent();
    if (parent != null && !types.contains(type)) {
      declare(parent);
      types.add(type);
      features.add(Feature.TYPING);
    }
  }
}
