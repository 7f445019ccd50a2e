package dev.sfpc.search.proof;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.MentionIndex;
import dev.sfpc.eval.node.AggregateIndex;
import dev.sfpc.eval.node.BoundFormula;
import dev.sfpc.eval.node.Capacity;
import dev.sfpc.eval.node.SumInequality;
import dev.sfpc.eval.store.MemberTable;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.task.Requirement;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Shows by totals that one state, which every plan must pass through, cannot exist. */
final class CountingProofs {
  private static final int POOLS_TRIED = 3;

  private final LiftedState state;
  private final Consequences consequences;
  private final boolean atEnd;
  private final Set<ConstraintInstance> core;

  /**
   * Proofs about the last state or, unless {@code atEnd}, about one on the way.
   *
   * @param core why the state must be reached; a proof adds what it uses
   */
  CountingProofs(
      LiftedState state, Consequences consequences, boolean atEnd, Set<ConstraintInstance> core) {
    this.state = state;
    this.consequences = consequences;
    this.atEnd = atEnd;
    this.core = core;
  }

  @Nullable Refutation lackOfRoom(List<Capacity> moreCapacities, String heading) {
    for (AggregateIndex index : state.indexes()) {
      PigeonholeProof proof =
          new PigeonholeProof(state, consequences, index, atEnd, moreCapacities);
      List<String> figures = PigeonholeProof.appliesTo(index) ? proof.shortage() : List.of();
      if (!figures.isEmpty()) {
        core.addAll(proof.core());
        return refutation(heading, figures);
      }
    }
    return null;
  }

  /** A clash among the sums that the constraints, the pools and {@code conditions} bound. */
  @Nullable Refutation clashOfSums(List<BoundFormula> conditions, String heading, long work) {
    List<Tally> all = new ArrayList<>();
    List<Tally> unmet = new ArrayList<>();
    PartialState blank = new PartialState(state.store());
    blank.allowMembers(work / 8);
    for (BoundFormula condition : conditions) {
      condition
          .inequalities(blank)
          .forEach(one -> unmet.add(new Tally(null, "The sum in its condition", one)));
    }
    for (ConstraintInstance instance : atEnd ? state.goals() : List.<ConstraintInstance>of()) {
      (instance.holds() ? all : unmet).addAll(tallies(instance, blank));
    }
    all.addAll(unmet);
    List<Tally> focuses = new ArrayList<>(unmet);
    for (ConstraintInstance instance : state.invariants()) {
      all.addAll(tallies(instance, blank));
    }
    focuses.addAll(0, pools(unmet));
    focuses.addAll(all.subList(focuses.isEmpty() ? 0 : all.size(), all.size()));
    return new CountClash(state, consequences, core)
        .find(focuses, all, work)
        .map(figures -> refutation(heading, List.of(figures)))
        .orElse(null);
  }

  private List<Tally> tallies(ConstraintInstance instance, PartialState blank) {
    Requirement statement = instance.source().statement();
    List<Tally> tallies = new ArrayList<>(0);
    for (SumInequality inequality : instance.formula().inequalities(blank)) {
      tallies.add(
          new Tally(
              instance,
              "The sum at "
                  + Objects.requireNonNull(statement).at().cite()
                  + FailureWording.bindings(state, instance),
              inequality));
    }
    return tallies;
  }

  /** The pools behind the variables that have to change, trying one variable of each name. */
  private List<Tally> pools(List<Tally> unmet) {
    PartialState blank = new PartialState(state.store());
    for (Tally tally : unmet) {
      tally.inequality().summands().forEach(summand -> summand.most(blank));
    }
    IntArrayList variables = IntArrayList.from(blank.takeConsulted());
    consequences.facts().stream()
        .filter(fact -> !fact.holds())
        .forEach(fact -> variables.add(fact.variable()));
    Set<List<Object>> tried = new HashSet<>();
    Consequences always =
        new Consequences(
            state,
            state.invariants(),
            new MentionIndex(state.store(), List.of(), 0),
            List.of(),
            state.invariants().size());
    List<Tally> pools = new ArrayList<>();
    for (int variable : variables.toArray()) {
      MemberTable member = state.store().memberOf(variable);
      if (member != null
          && tried.size() < 2 * POOLS_TRIED
          && pools.size() < POOLS_TRIED
          && tried.add(List.of(member, state.store().initial(variable)))) {
        pools.addAll(PoolInvariant.around(variable, state, always.facts()));
      }
    }
    int[] counters =
        always.facts().stream()
            .filter(fact -> !pools.isEmpty() && ValueTable.isInteger(fact.operand()))
            .mapToInt(Proposition::variable)
            .toArray();
    always.addSupport(counters, core, new BitSet());
    return pools;
  }

  private Refutation refutation(String heading, List<String> figures) {
    List<String> notes = new ArrayList<>(List.of(heading));
    notes.addAll(figures);
    return Refutation.of(Refutation.ProofKind.COUNTING, core, notes);
  }
}
