package dev.sfpc.search.agenda;

import dev.sfpc.eval.ActionCatalog;
import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.EffectSchema;
import dev.sfpc.eval.GroundCall;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.MentionIndex;
import dev.sfpc.eval.node.BoundFormula;
import dev.sfpc.eval.node.Capacity;
import dev.sfpc.eval.node.FormulaNode;
import dev.sfpc.eval.node.WriteSet;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.Truth;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Builds the landmark graph backwards from the goals. A proposition needs what all its cheapest
 * achievers have in their conditions, and what the global constraints say must hold along with it.
 */
final class LandmarkExtractor {
  private static final int FEW_OBSERVERS = 32;

  /** What one formula needs. */
  private final class Needs implements FormulaNode.Necessities {
    final List<Proposition> propositions = new ArrayList<>(4);
    final List<BoundFormula> formulas = new ArrayList<>(0);

    @Override
    public void add(Proposition proposition) {
      propositions.add(proposition);
    }

    @Override
    public void add(FormulaNode node, long[] frame, boolean positive) {
      if (!node.isStatic() || takesStatic) {
        formulas.add(new BoundFormula(node, frame.clone(), positive));
      }
    }
  }

  /** An achiever, as far as its arguments follow from the proposition. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in hot loops.
  private record PartialAchiever(EffectSchema effect, long[] frame, Needs needs, double cost) {
    boolean isGround() {
      for (int slot = 0; slot < effect.action().arity(); slot++) {
        if (frame[slot] == ValueTable.UNKNOWN) {
          return false;
        }
      }
      return true;
    }
  }

  private final LiftedState state;
  private final VariableStore store;
  private final Tuning tuning;
  private final double typicalCost;
  private final LandmarkGraph graph;
  private final PartialState unknown;
  private final PartialState assumed;
  private final Map<Object, Landmark> watched = new HashMap<>();
  private @Nullable MentionIndex mentions;
  private long mentionAllowance;
  private boolean takesStatic = true;

  private LandmarkExtractor(LiftedState state, Tuning tuning, double typicalCost) {
    this.state = state;
    this.tuning = tuning;
    this.typicalCost = typicalCost;
    store = state.store();
    graph = new LandmarkGraph(store);
    unknown = new PartialState(store);
    assumed = new PartialState(store);
    unknown.allowMembers(10_000 + 4L * store.variableCount());
    mentionAllowance = 10_000 + 16L * state.invariants().size();
  }

  /** The graph of the state's goals, and of further propositions to treat as goals. */
  static LandmarkGraph extract(
      LiftedState state, List<Proposition> moreGoals, Tuning tuning, double typicalCost) {
    return new LandmarkExtractor(state, tuning, typicalCost).extract(moreGoals);
  }

  private LandmarkGraph extract(List<Proposition> moreGoals) {
    for (ConstraintInstance goal : state.goals()) {
      Needs needs = new Needs();
      goal.formula().addNecessary(unknown, needs);
      unknown.retract(0);
      for (Proposition proposition : needs.propositions) {
        graph.markAsGoal(graph.add(proposition));
      }
      if (!needs.formulas.isEmpty()) {
        graph.markAsGoal(graph.add(goal));
      }
    }
    for (Proposition proposition : moreGoals) {
      graph.markAsGoal(graph.add(proposition));
    }
    takesStatic = false;
    for (int i = 0; i < graph.all().size(); i++) {
      Landmark landmark = graph.all().get(i);
      store.work().spend(2);
      if (landmark.proposition == null) {
        landmark.cost =
            typicalCost * (double) Objects.requireNonNull(landmark.instance).shortfall();
      } else if (landmark.proposition.isEquality() || !landmark.holds()) {
        expand(landmark, landmark.proposition);
      }
    }
    return graph;
  }

  private void expand(Landmark landmark, Proposition proposition) {
    List<PartialAchiever> achievers = cheapestAchievers(proposition);
    List<Landmark> needs = new ArrayList<>();
    if (!achievers.isEmpty()) {
      PartialAchiever first = achievers.get(0);
      addSharedNeeds(achievers, proposition, needs);
      if (achievers.size() == 1) {
        addThreats(landmark, first);
      }
      landmark.cost =
          landmark.holds()
              ? 0
              : first.effect().action().leastCost(first.frame(), unknown)
                  + typicalCost * brokenBy(first);
    } else {
      landmark.cost = typicalCost * proposition.gap(store.read(proposition.variable()));
    }
    landmark.firstLasting = needs.size();
    addImplied(proposition, needs);
    landmark.needs = needs.toArray(Landmark.NONE);
    for (Landmark need : landmark.needs) {
      need.origin = need.isGoal || !need.users.isEmpty() ? need.origin : landmark.origin;
      need.users = Landmark.plus(need.users, landmark);
    }
    unknown.retract(0);
  }

  private List<PartialAchiever> cheapestAchievers(Proposition proposition) {
    List<PartialAchiever> cheapest = new ArrayList<>(1);
    List<ActionCatalog.Writer> writers = state.actions().writers(proposition.variable());
    for (int i = 0; i < writers.size() && writers.size() <= tuning.fewWriters(); i++) {
      EffectSchema effect = writers.get(i).effect();
      long[] frame = AchieverFinder.frameFor(writers.get(i), proposition, store);
      if (frame == null || effect.isRelative()) {
        continue;
      }
      for (int slot = 0; slot < effect.action().arity(); slot++) {
        long[] domain = effect.action().domain(slot).values();
        frame[slot] = domain.length == 1 ? domain[0] : frame[slot];
      }
      long value = effect.value().value(frame, unknown);
      if ((value != ValueTable.UNKNOWN && !proposition.allows(value))
          || (writers.size() > 1
              && effect.action().condition().truth(frame, assumed) == Truth.FALSE)) {
        continue;
      }
      Needs needs = new Needs();
      effect.action().condition().addNecessary(frame, true, unknown, needs);
      double cost = (double) effect.action().leastCost(frame, unknown);
      for (Proposition need : needs.propositions) {
        cost += need.holds() ? 0 : typicalCost;
      }
      if (!cheapest.isEmpty() && cost < cheapest.get(0).cost()) {
        cheapest.clear();
      }
      if (cheapest.isEmpty() || cost == cheapest.get(0).cost()) {
        cheapest.add(new PartialAchiever(effect, frame, needs, cost));
      }
    }
    return cheapest;
  }

  private void addSharedNeeds(
      List<PartialAchiever> achievers, Proposition reached, List<Landmark> needs) {
    List<Proposition> shared = achievers.get(0).needs().propositions;
    for (PartialAchiever other : achievers.subList(1, achievers.size())) {
      shared.retainAll(new HashSet<>(other.needs().propositions));
    }
    for (Proposition need : shared) {
      // That a switch is off before it is turned on says nothing.
      if (need.variable() != reached.variable()
          || (need.isEquality() && !store.isBoolean(need.variable()))) {
        needs.add(graph.add(need));
      }
    }
    if (achievers.size() == 1 && achievers.get(0).isGround()) {
      for (BoundFormula formula : achievers.get(0).needs().formulas) {
        addWatched(formula, needs);
      }
    }
  }

  private void addImplied(Proposition proposition, List<Landmark> needs) {
    if (mentions == null) {
      mentions = new MentionIndex(store, state.invariants(), 0);
    }
    int[] mentioning = mentions.of(proposition.variable());
    if (mentioning.length == 0 || mentioning.length > mentionAllowance) {
      return;
    }
    mentionAllowance -= mentioning.length;
    store.work().spend(mentioning.length);
    Needs implied = new Needs();
    assumed.assume(proposition);
    for (int place : mentioning) {
      state.invariants().get(place).formula().addNecessary(assumed, implied);
    }
    assumed.retract(0);
    for (Proposition need : implied.propositions) {
      if (need.variable() != proposition.variable()) {
        needs.add(graph.add(need));
      }
    }
    for (BoundFormula formula : implied.formulas) {
      if (formula.capacity() != null) {
        addWatched(formula, needs);
      }
    }
  }

  /** Watches a formula, unless it reads a hub, each of whose changes would then take long. */
  private void addWatched(BoundFormula formula, List<Landmark> needs) {
    Capacity capacity = formula.capacity();
    Landmark landmark = capacity == null ? null : watched.get(capacity);
    if (landmark == null) {
      ConstraintInstance instance = state.watch(formula);
      int[] most = {0};
      instance.forEachRead(0, read -> most[0] = Math.max(most[0], read.observerCount()));
      if (most[0] > FEW_OBSERVERS) {
        store.graph().forget(instance);
        return;
      }
      landmark = graph.add(instance);
      if (capacity != null) {
        watched.put(capacity, landmark);
      }
    }
    needs.add(landmark);
  }

  private void addThreats(Landmark landmark, PartialAchiever achiever) {
    for (EffectSchema other : achiever.effect().action().effects()) {
      if (other == achiever.effect()
          || other.isRelative()
          || !other.loops().isEmpty()
          || !other.guards().isEmpty()) {
        continue;
      }
      int variable = other.target().variable(achiever.frame(), unknown);
      long value = other.value().value(achiever.frame(), unknown);
      Landmark goal = variable < 0 || value == ValueTable.UNKNOWN ? null : graph.goalOn(variable);
      if (goal != null && !Objects.requireNonNull(goal.proposition).allows(value)) {
        goal.threats = Landmark.plus(goal.threats, landmark);
      }
    }
  }

  /** How many invariants a step would break if it were taken now. */
  private int brokenBy(PartialAchiever achiever) {
    GroundCall call = new GroundCall(achiever.effect().action(), achiever.frame().clone());
    WriteSet writes = achiever.isGround() ? call.writes() : null;
    int observers = 0;
    for (int i = 0; writes != null && i < writes.size(); i++) {
      observers += store.observable(writes.variable(i)).observerCount();
    }
    if (writes == null || observers > FEW_OBSERVERS * FEW_OBSERVERS) {
      return observers;
    }
    state.apply(call, writes);
    int broken = 0;
    for (ConstraintInstance instance : state.touched()) {
      broken +=
          instance.role() == ConstraintInstance.Role.INVARIANT
              ? (int) Math.min(FEW_OBSERVERS, instance.shortfall())
              : 0;
    }
    state.undoTo(state.stepCount() - 1);
    return broken;
  }
}
