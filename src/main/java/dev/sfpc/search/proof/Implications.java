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

/** Finds what holds wherever a formula does, or a proposition and the invariants do. */
final class Implications {
  /** A range up to this size is always gone through, and a longer one while the allowance lasts. */
  private static final int SHORT_RANGE = 64;

  private static final long WORK_ON_LONG_RANGES = 4_000_000;

  /** A set or a lock may have a fact and an invariant for each object; all pairs are too many. */
  private static final int MOST_FACTS_PER_VARIABLE = 16;

  /** At least one of the facts holds. */
  record Disjunction(List<Proposition> facts) {
    // Written out, since the generated methods are slow to start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Disjunction that && facts.equals(that.facts);
    }

    @Override
    public int hashCode() {
      return facts.hashCode();
    }

    static Disjunction of(Proposition fact) {
      return new Disjunction(List.of(fact));
    }
  }

  private final VariableStore store;
  private final PartialState known;
  private final long endOfLongRanges;
  private final Map<Integer, List<BoundFormula>> readers = new HashMap<>();
  private final IntIntHashMap factsTried = new IntIntHashMap();
  private final Map<AggregateIndex, Map<Long, List<Integer>>> occupants = new HashMap<>();

  /** The state must be the initial one. */
  Implications(LiftedState state) {
    store = state.store();
    known = new PartialState(store);
    state.invariants().forEach(invariant -> index(invariant.formula()));
    endOfLongRanges = store.work().spent() + WORK_ON_LONG_RANGES;
  }

  Set<Disjunction> of(BoundFormula formula) {
    return Objects.requireNonNullElse(of(formula, List.of(), true), Set.of());
  }

  /**
   * What follows from a formula where {@code given} holds; null if it is false there.
   *
   * @param isBound whether all the names in its frame are known
   */
  @Nullable Set<Disjunction> of(BoundFormula formula, List<Proposition> given, boolean isBound) {
    given.forEach(known::assume);
    Set<Disjunction> implied = truth(formula) == Truth.FALSE ? null : new LinkedHashSet<>();
    if (implied != null) {
      collect(formula, isBound, implied);
    }
    known.retract(0);
    return implied;
  }

  /** What follows in one move from a fact and the invariants. */
  Set<Disjunction> of(Proposition fact) {
    Set<Disjunction> implied = new LinkedHashSet<>();
    if (fact.isEquality() && store.values().isSet(fact.operand())) {
      addMemberships(fact, implied);
    }
    if (factsTried.addTo(fact.variable(), 1) <= MOST_FACTS_PER_VARIABLE) {
      known.assume(fact);
      for (BoundFormula invariant : readers.getOrDefault(fact.variable(), List.of())) {
        collect(invariant, true, implied);
      }
      known.retract(0);
    }
    return implied;
  }

  private void addMemberships(Proposition equality, Set<Disjunction> implied) {
    ValueTable values = store.values();
    for (long set : new long[] {equality.operand(), store.initial(equality.variable())}) {
      for (long member : values.members(set)) {
        boolean isMember = values.has(equality.operand(), member);
        implied.add(Disjunction.of(store.proposition(equality.variable(), null, member, isMember)));
      }
    }
  }

  /** Files an invariant under what it names, and under what its references lead to at first. */
  private void index(BoundFormula invariant) {
    truth(invariant);
    Set<Integer> variables = consulted();
    for (int variable : variables) {
      if (store.values().object(store.initial(variable)) >= 0) {
        known.assume(unchanged(variable, true));
      }
    }
    if (known.size() > 0) {
      truth(invariant);
      variables.addAll(consulted());
    }
    known.retract(0);
    for (int variable : variables) {
      readers.computeIfAbsent(variable, unused -> new ArrayList<>(2)).add(invariant);
    }
  }

  private Truth truth(BoundFormula formula) {
    store.work().spend(1);
    known.retract(known.size());
    known.allowMembers(SHORT_RANGE);
    return formula.truth(known);
  }

  private Set<Integer> consulted() {
    Set<Integer> variables = new LinkedHashSet<>();
    for (int variable : known.takeConsulted()) {
      variables.add(variable);
    }
    return variables;
  }

  private void collect(BoundFormula formula, boolean isBound, Set<Disjunction> implied) {
    List<BoundFormula> compounds = new ArrayList<>();
    store.work().spend(1);
    known.allowMembers(Math.max(SHORT_RANGE, endOfLongRanges - store.work().spent()));
    formula.addNecessary(
        known,
        new FormulaNode.Necessities() {
          @Override
          public void add(Proposition proposition) {
            implied.add(Disjunction.of(proposition));
          }

          @Override
          public void add(FormulaNode node, long[] frame, boolean positive) {
            if (!node.isStatic()) {
              compounds.add(new BoundFormula(node, frame.clone(), positive));
            }
          }
        });
    for (BoundFormula compound : compounds) {
      Capacity capacity = isBound ? compound.capacity() : null;
      if (capacity != null && capacity.most() == 0) {
        addDepartures(capacity.bucket(), implied);
      }
      addChange(compound, implied);
    }
  }

  /** Where the initial values of some variables make a formula false, one of them has changed. */
  private void addChange(BoundFormula formula, Set<Disjunction> implied) {
    int given = known.size();
    List<Proposition> changes = new ArrayList<>();
    Truth truth = truth(formula);
    for (int tried = -1; truth == Truth.MAYBE && tried < changes.size(); ) {
      tried = changes.size();
      for (int variable : consulted()) {
        if (!known.knowsOf(variable)) {
          known.assume(unchanged(variable, true));
          changes.add(unchanged(variable, false));
        }
      }
      truth = truth(formula);
    }
    if (truth == Truth.FALSE) {
      Set<Integer> deciding = consulted();
      changes.removeIf(change -> !deciding.contains(change.variable()));
      implied.add(new Disjunction(changes));
    }
    known.retract(given);
  }

  /** Where a bucket is empty, as a host without guests, all that began in it have left. */
  private void addDepartures(Bucket empty, Set<Disjunction> implied) {
    for (int key :
        occupants
            .computeIfAbsent(empty.index(), this::occupantsByKey)
            .getOrDefault(empty.firstKey(), List.of())) {
      implied.add(Disjunction.of(unchanged(key, false)));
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
