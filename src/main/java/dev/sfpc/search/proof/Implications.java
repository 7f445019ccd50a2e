package dev.sfpc.search.proof;

import com.carrotsearch.hppc.IntIntHashMap;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.AggregateIndex;
import dev.sfpc.eval.node.BoundFormula;
import dev.sfpc.eval.node.Bucket;
import dev.sfpc.eval.node.Capacity;
import dev.sfpc.eval.node.FormulaNode;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.Truth;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import dev.sfpc.task.Comparison;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds propositions that hold wherever a formula does, or a proposition and the invariants do. */
final class Implications {
  /** A range up to this size is always gone through, and a longer one while the allowance lasts. */
  private static final int SHORT_RANGE = 64;

  private static final long WORK_ON_LONG_RANGES = 4_000_000;

  /** A set or a lock may have a fact and an invariant for each object; all pairs are too many. */
  private static final int MOST_FACTS_PER_VARIABLE = 16;

  /** An invariant that reads a variable, while {@code pointer} has its first value if not -1. */
  private record Reader(BoundFormula invariant, int pointer) {}

  private final VariableStore store;
  private final PartialState known;
  private final long endOfLongRanges;
  private final Map<Integer, List<Reader>> readers = new HashMap<>();
  private final IntIntHashMap factsTried = new IntIntHashMap();
  private final Map<AggregateIndex, Map<Long, List<Integer>>> occupants = new HashMap<>();

  /** The state must be the initial one. */
  Implications(LiftedState state) {
    store = state.store();
    known = new PartialState(store);
    state.invariants().forEach(invariant -> index(invariant.formula()));
    endOfLongRanges = store.work().spent() + WORK_ON_LONG_RANGES;
  }

  Set<Proposition> of(BoundFormula formula) {
    return Objects.requireNonNullElse(of(formula, List.of(), true), Set.of());
  }

  /**
   * What follows from a formula where {@code given} holds; null if it is false there.
   *
   * @param isBound whether all the names in its frame are known
   */
  @Nullable Set<Proposition> of(BoundFormula formula, List<Proposition> given, boolean isBound) {
    given.forEach(known::assume);
    Set<Proposition> facts = isFalse(formula) ? null : new LinkedHashSet<>();
    if (facts != null) {
      collect(formula, isBound, facts);
    }
    known.retract(0);
    return facts;
  }

  /** What follows in one move from a fact and the invariants. */
  Set<Proposition> of(Proposition fact) {
    Set<Proposition> facts = new LinkedHashSet<>();
    if (fact.isEquality() && store.values().isSet(fact.operand())) {
      addMemberships(fact, facts);
    }
    if (factsTried.addTo(fact.variable(), 1) > MOST_FACTS_PER_VARIABLE) {
      return facts;
    }
    for (Reader reader : readers.getOrDefault(fact.variable(), List.of())) {
      known.assume(fact);
      if (reader.pointer() < 0) {
        collect(reader.invariant(), true, facts);
      } else {
        known.assume(unchanged(reader.pointer(), true));
        if (isFalse(reader.invariant())) {
          facts.add(unchanged(reader.pointer(), false));
        }
      }
      known.retract(0);
    }
    return facts;
  }

  private void addMemberships(Proposition equality, Set<Proposition> facts) {
    ValueTable values = store.values();
    for (long set : new long[] {equality.operand(), store.initial(equality.variable())}) {
      for (long member : values.isSet(set) ? values.members(set) : new long[0]) {
        facts.add(
            store.proposition(
                equality.variable(), null, member, values.has(equality.operand(), member)));
      }
    }
  }

  private void index(BoundFormula invariant) {
    Set<Integer> direct = variablesOf(invariant);
    for (int variable : direct) {
      addReader(variable, new Reader(invariant, -1));
      if (store.values().object(store.initial(variable)) >= 0) {
        known.assume(unchanged(variable, true));
        for (int further : variablesOf(invariant)) {
          if (!direct.contains(further)) {
            addReader(further, new Reader(invariant, variable));
          }
        }
      }
    }
  }

  private void addReader(int variable, Reader reader) {
    readers.computeIfAbsent(variable, unused -> new ArrayList<>(2)).add(reader);
  }

  private Set<Integer> variablesOf(BoundFormula formula) {
    store.work().spend(1);
    known.allowMembers(SHORT_RANGE);
    formula.truth(known);
    Set<Integer> variables = new LinkedHashSet<>();
    for (int variable : known.takeConsulted()) {
      variables.add(variable);
    }
    known.retract(0);
    return variables;
  }

  private boolean isFalse(BoundFormula formula) {
    store.work().spend(1);
    known.allowMembers(SHORT_RANGE);
    return formula.truth(known) == Truth.FALSE;
  }

  private void collect(BoundFormula formula, boolean isBound, Set<Proposition> facts) {
    store.work().spend(1);
    known.allowMembers(Math.max(SHORT_RANGE, endOfLongRanges - store.work().spent()));
    formula.addNecessary(
        known,
        new FormulaNode.Necessities() {
          @Override
          public void add(Proposition proposition) {
            facts.add(proposition);
          }

          @Override
          public void add(FormulaNode node, long[] frame, boolean positive) {

            Capacity capacity = isBound ? node.capacity(frame, positive) : null;
            if (capacity != null && capacity.most() == 0) {
              addDepartures(capacity.bucket(), facts);
            }
          }
        });
  }

  /** Where a bucket is empty, as a host without guests, all that began in it have left. */
  private void addDepartures(Bucket empty, Set<Proposition> facts) {
    for (int key :
        occupants
            .computeIfAbsent(empty.index(), this::occupantsByKey)
            .getOrDefault(empty.firstKey(), List.of())) {
      facts.add(unchanged(key, false));
    }
  }

  private Map<Long, List<Integer>> occupantsByKey(AggregateIndex index) {
    Map<Long, List<Integer>> byKey = new HashMap<>();
    if (index.isKeyedByVariable()
        && index.hasFixedLoads()
        && index.entries().stream().allMatch(entry -> entry.isWeighed() && entry.load() >= 0)) {
      for (AggregateIndex.Entry entry : index.entries()) {
        int key = entry.keyVariable();
        if (key >= 0 && entry.load() > 0) {
          byKey.computeIfAbsent(store.initial(key), unused -> new ArrayList<>()).add(key);
        }
      }
    }
    return byKey;
  }

  private Proposition unchanged(int variable, boolean positive) {
    return store.proposition(variable, Comparison.EQUAL, store.initial(variable), positive);
  }
}
