package dev.sfpc.ground.regress;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Atom;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.GroundVariable;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.ground.task.Update;
import dev.sfpc.ground.task.WeightedSum;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds the invariants that an operator may break. They hold before it, and are monotone in their
 * atoms, so only one with an atom that it may turn false can break.
 */
public final class Threats {
  /** A part of some invariants: an atom, or a large sum, which many of them may share. */
  private static final class ThreatWatch {
    private final IntArrayList invariants = new IntArrayList(1);
    private final List<ThreatWatch> sums = new ArrayList<>(0);
  }

  private final Regression regression = new Regression();
  private final List<Condition> invariants;
  private final Map<Atom, ThreatWatch> atoms = new HashMap<>();
  private final Map<WeightedSum, ThreatWatch> sums = new HashMap<>();

  /** By variable and value, the literals that list it: those that exclude it, and the others. */
  private final Map<Long, List<Literal>> excluding = new HashMap<>();

  private final Map<Long, List<Literal>> including = new HashMap<>();

  /** By variable, the literals that list the values which make them true. */
  private final Map<Integer, List<Literal>> positive = new HashMap<>();

  private final Map<Integer, List<Atom>> inequalities = new HashMap<>();

  public Threats(List<Rule> rules) {
    invariants =
        rules.stream()
            .flatMap(rule -> Conditions.conjuncts(rule.condition()).stream())
            .distinct()
            .toList();
    for (int i = 0; i < invariants.size(); i++) {
      int index = i;
      watch(invariants.get(i), watch -> watch.invariants.add(index));
    }
  }

  /** The rules as conjuncts, each once. */
  public List<Condition> invariants() {
    return invariants;
  }

  /**
   * The regression that is exact wherever the operator changes something. One that only assigns one
   * value does so only if the value was another.
   */
  public Regression.Transition through(Operator operator, List<GroundVariable> variables) {
    if (operator.effects().size() != 1 || !operator.updates().isEmpty()) {
      return regression.through(operator);
    }
    Assignment only = operator.effects().get(0);
    Condition idle =
        Conditions.is(
            only.variable(), variables.get(only.variable()).values().size(), only.value());
    return regression.through(
        operator.withPrecondition(Conditions.and(operator.precondition(), idle.negate())));
  }

  /** The operator with a precondition that keeps the invariants, wherever it changes something. */
  public Operator guard(Operator operator, List<GroundVariable> variables) {
    if (invariants.isEmpty()) {
      return operator;
    }
    Regression.Transition step = through(operator, variables);
    List<Condition> needs = new ArrayList<>();
    for (Condition invariant : to(operator, step.given())) {
      needs.add(step.after(invariant));
    }
    return operator.withPrecondition(
        Conditions.and(operator.precondition(), Conditions.all(needs)));
  }

  /** The invariants that the operator may break, in their order. */
  public List<Condition> to(Operator operator, Given before) {
    Set<ThreatWatch> threatened = new HashSet<>();
    for (Assignment effect : operator.effects()) {
      int old = before.valueOf(effect.variable());
      List<Atom> suspects =
          new ArrayList<>(
              excluding.getOrDefault(key(effect.variable(), effect.value()), List.of()));
      suspects.addAll(
          old >= 0
              ? including.getOrDefault(key(effect.variable(), old), List.of())
              : positive.getOrDefault(effect.variable(), List.of()));
      suspects.addAll(inequalities.getOrDefault(effect.variable(), List.of()));
      for (Atom atom : suspects) {
        if (!(atom instanceof Literal literal)
            || (!literal.allows(effect.value()) && !Conditions.isFalse(before.settle(literal)))) {
          threaten(Objects.requireNonNull(atoms.get(atom)), threatened);
        }
      }
    }
    for (Update update : operator.updates()) {
      for (Atom atom : inequalities.getOrDefault(update.variable(), List.of())) {
        if (atom.negate().mayGainFrom(update)) {
          threaten(Objects.requireNonNull(atoms.get(atom)), threatened);
        }
      }
    }
    return threatened.stream()
        .flatMapToInt(watch -> watch.invariants.stream())
        .sorted()
        .distinct()
        .mapToObj(invariants::get)
        .toList();
  }

  private static void threaten(ThreatWatch watch, Set<ThreatWatch> threatened) {
    if (threatened.add(watch)) {
      watch.sums.forEach(sum -> threaten(sum, threatened));
    }
  }

  private void watch(Condition condition, Consumer<ThreatWatch> link) {
    if (condition instanceof Atom atom) {
      link.accept(atoms.computeIfAbsent(atom, this::file));
    } else if (condition instanceof Gate gate && !gate.sum().isLarge()) {
      gate.parts().forEach(part -> watch(part, link));
    } else if (condition instanceof Gate gate) {
      ThreatWatch fresh = new ThreatWatch();
      ThreatWatch known = sums.putIfAbsent(gate.sum(), fresh);
      link.accept(known == null ? fresh : known);
      if (known == null) {
        gate.parts().forEach(part -> watch(part, inner -> inner.sums.add(fresh)));
      }
    }
  }

  private ThreatWatch file(Atom atom) {
    if (atom instanceof Literal literal) {
      for (int i = 0; i < literal.listedCount(); i++) {
        add(
            literal.excludes() ? excluding : including,
            key(literal.variable(), literal.listed(i)),
            literal);
      }
      if (!literal.excludes()) {
        add(positive, literal.variable(), literal);
      }
    } else {
      for (int variable : atom.variables()) {

        add(inequalities, variable, atom);
      }
    }
    return new ThreatWatch();
  }

  private static <K, V> void add(Map<K, List<V>> lists, K key, V item) {
    lists.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(item);
  }

  private static long key(int variable, int value) {
    return (long) variable * Integer.MAX_VALUE + value;
  }
}
