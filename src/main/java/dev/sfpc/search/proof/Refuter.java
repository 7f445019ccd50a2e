package dev.sfpc.search.proof;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.EffectSchema;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.MentionIndex;
import dev.sfpc.eval.node.AggregateIndex;
import dev.sfpc.eval.node.Bucket;
import dev.sfpc.eval.node.Capacity;
import dev.sfpc.eval.node.Subgoal;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.Truth;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tries the proofs of "no plan" that take about linear time. The state must be the initial one. */
public final class Refuter {
  private static final int FAILURES_TRIED = 8;
  private static final long WORK_PER_PROOF = 300_000;

  private final LiftedState state;
  private final long size;
  private final List<ConstraintInstance> atEnd = new ArrayList<>();
  private final Set<ConstraintInstance> tried = new HashSet<>();
  private @Nullable Consequences ofGoals;
  private @Nullable MentionIndex goalMentions;
  private @Nullable MentionIndex invariantMentions;
  private boolean triedClash;
  private int landmarksLeft = FAILURES_TRIED;

  public Refuter(LiftedState state) {
    this.state = state;
    atEnd.addAll(state.goals());
    atEnd.addAll(state.invariants());
    size = state.store().variableCount() + (long) atEnd.size();
  }

  /** The global constraints that the initial state breaks; null if it is only a trajectory. */
  public @Nullable Refutation brokenAtStart() {
    List<ConstraintInstance> broken =
        state.invariants().stream()
            .filter(one -> !one.holds() && one.source().statement() != null)
            .toList();
    if (broken.isEmpty()) {
      return null;
    }
    VariableStore store = state.store();
    PartialState start = new PartialState(store);
    start.allowMembers(Integer.MAX_VALUE);
    for (int assumed = -1; assumed < start.size(); ) {
      assumed = start.size();
      broken.get(0).formula().truth(start);
      for (int variable : start.takeConsulted()) {
        if (!start.knowsOf(variable)) {
          start.assume(store.equality(variable, store.initial(variable)));
        }
      }
    }
    String note = "At the start, " + FailureWording.failure(state, broken.get(0), start) + ".";
    return Refutation.of(Refutation.ProofKind.BROKEN_AT_START, broken, List.of(note));
  }

  /** Whether there is too little room at the end. It is quick where no index has capacities. */
  public @Nullable Refutation lackOfRoom() {
    if (state.indexes().stream().noneMatch(PigeonholeProof::appliesTo)
        || ofGoals().conflict(0) != null) {
      return null;
    }
    List<Capacity> lasting = new ArrayList<>();
    IntArrayList causes = new IntArrayList();
    PartialState scratch = new PartialState(state.store());
    for (Proposition goal : ofGoals().facts()) {
      NecessaryConditions before =
          goal.holds() ? null : NecessaryConditions.of(goal, state, scratch);
      for (Capacity capacity : before == null ? List.<Capacity>of() : before.capacities()) {
        if (staysClosed(capacity.bucket(), goal, Objects.requireNonNull(before), scratch)) {
          lasting.add(capacity);
          causes.add(goal.variable());
        }
      }
    }
    Set<ConstraintInstance> core = new HashSet<>();
    ofGoals().addSupport(causes.toArray(), core, new BitSet());
    return new CountingProofs(state, ofGoals(), true, core)
        .lackOfRoom(lasting, "The goal leaves too little room.");
  }

  /** Looks for the cause around goals that a search could not reach. */
  public @Nullable Refutation around(List<Subgoal> failures) {
    Refutation proof = triedClash ? null : clash();
    for (int i = 0; i < Math.min(failures.size(), FAILURES_TRIED) && proof == null; i++) {
      List<ConstraintInstance> own = goalsBehind(failures.get(i));

      if (tried.addAll(own)) {
        proof =
            failures.get(i) instanceof Subgoal.Reach reach
                ? shortageOnTheWay(reach.proposition())
                : null;
        proof = proof != null ? proof : localCause(own, i + 1);
      }
    }
    return proof != null || tried.size() < 2 || tried.size() > 2 * FAILURES_TRIED
        ? proof
        : localCause(sorted(tried), 1);
  }

  private static List<ConstraintInstance> sorted(Set<ConstraintInstance> instances) {
    return instances.stream().sorted(Comparator.comparingInt(ConstraintInstance::number)).toList();
  }

  private @Nullable Refutation clash() {
    triedClash = true;
    ConstraintInstance conflict = ofGoals().conflict(WORK_PER_PROOF + 10 * size);
    if (conflict == null) {
      return new CountingProofs(state, ofGoals(), true, new HashSet<>())
          .clashOfSums(
              List.of(), "The goal asks for more than there is.", WORK_PER_PROOF + 20 * size);
    }
    Set<ConstraintInstance> core = ofGoals().core();
    String note =
        "Where the goals hold, " + FailureWording.failure(state, conflict, ofGoals().known()) + ".";
    return Refutation.of(Refutation.ProofKind.LOCAL, core, List.of(note));
  }

  private @Nullable Refutation localCause(List<ConstraintInstance> goals, int share) {
    return new PatternGrowth(state, goalMentions(), goals)
        .refute(new PartialState(state.store()), (WORK_PER_PROOF + 20 * size) / share);
  }

  private List<ConstraintInstance> goalsBehind(Subgoal failure) {
    if (failure instanceof Subgoal.Reach reach) {
      return Arrays.stream(goalMentions().of(reach.proposition().variable()))
          .limit(FAILURES_TRIED)
          .mapToObj(state.goals()::get)
          .toList();
    }
    return state.goals().stream()
        .filter(
            goal ->
                failure instanceof Subgoal.Satisfy satisfy && goal.formula() == satisfy.formula())
        .toList();
  }

  /**
   * Counts in the states just before the steps that reach a goal, and before those that they need.
   */
  private @Nullable Refutation shortageOnTheWay(Proposition goal) {
    if (goal.holds() || ofGoals().known().truth(goal) != Truth.TRUE) {
      return null;
    } else if (invariantMentions == null) {
      invariantMentions = new MentionIndex(state.store(), state.invariants(), 0);
    }
    PartialState blank = new PartialState(state.store());
    blank.allowMembers(size);
    List<Proposition> landmarks = new ArrayList<>(List.of(goal));
    for (int i = 0; i < landmarks.size() && landmarksLeft-- > 0; i++) {
      NecessaryConditions before = NecessaryConditions.of(landmarks.get(i), state, blank);
      Consequences then =
          new Consequences(state, state.invariants(), invariantMentions, before.facts(), 0);
      Set<ConstraintInstance> core = new HashSet<>();
      ofGoals().addSupport(new int[] {goal.variable()}, core, new BitSet());
      String step =
          "the step that changes " + FailureWording.variable(state, landmarks.get(i).variable());
      CountingProofs proofs = new CountingProofs(state, then, false, core);
      ConstraintInstance conflict = then.conflict(size);
      if (conflict != null) {
        core.addAll(then.core());
        String note =
            "Where "
                + step
                + " could run, "
                + FailureWording.failure(state, conflict, then.known())
                + ".";
        return Refutation.of(Refutation.ProofKind.LOCAL, core, List.of(note));
      }
      Refutation proof =
          proofs.lackOfRoom(before.capacities(), "There is too little room for " + step + ".");
      proof =
          proof != null || (before.formulas().isEmpty() && before.facts().size() < 2)
              ? proof
              : proofs.clashOfSums(
                  before.formulas(),
                  "Too much is needed at once for " + step + ".",
                  WORK_PER_PROOF + 20 * size);
      if (proof != null) {
        return proof;
      }
      then.facts().stream()
          .filter(
              fact -> !fact.holds() && before.facts().contains(fact) && !landmarks.contains(fact))
          .limit(2)
          .forEach(landmarks::add);
    }
    return null;
  }

  /**
   * Whether nothing can enter a bucket by the step that reaches a goal, or while that goal holds.
   */
  private boolean staysClosed(
      Bucket bucket, Proposition goal, NecessaryConditions before, PartialState scratch) {
    AggregateIndex index = bucket.index();
    int key =
        index.isKeyedByVariable() && index.hasFixedLoads() && !index.entries().isEmpty()
            ? index.entries().get(0).keyVariable()
            : -1;
    if (key < 0) {
      return false;
    }
    boolean closed = true;
    scratch.assume(goal);
    for (EffectSchema effect :
        state.actions().effectsOn(Objects.requireNonNull(state.store().memberOf(key)).name())) {
      long[] frame = effect.action().newFrame();
      if (effect.valueSlot() >= 0) {
        frame[effect.valueSlot()] = bucket.firstKey();
      }
      boolean leadsElsewhere =
          effect.constantValue() != ValueTable.UNKNOWN
              && effect.constantValue() != bucket.firstKey();
      closed &=
          leadsElsewhere
              || (!before.actions().contains(effect.action())
                  && effect.action().condition().truth(frame, scratch) == Truth.FALSE);
    }
    scratch.retract(0);
    return closed;
  }

  private Consequences ofGoals() {
    if (ofGoals == null) {
      ofGoals =
          new Consequences(
              state, atEnd, new MentionIndex(state.store(), atEnd, 0), List.of(), atEnd.size());
    }
    return ofGoals;
  }

  private MentionIndex goalMentions() {
    if (goalMentions == null) {
      goalMentions = new MentionIndex(state.store(), state.goals(), 0);
    }
    return goalMentions;
  }
}
