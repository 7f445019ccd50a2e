package dev.sfpc.search.proof;

import dev.sfpc.eval.ActionSchema;
import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.EffectSchema;
import dev.sfpc.eval.GroundCall;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.MentionIndex;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import dev.sfpc.task.Entity;
import dev.sfpc.task.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A lower bound on the cost of any plan, as a sum over the top-level objects. Each call is charged
 * to one object only. An object counts with the cheapest path in its own projection, which weighs
 * alternatives that landmarks cannot, or with its landmarks if they come to more.
 */
final class ProjectionBound {
  private static final int MOST_VARIABLES = 40;
  private static final int MOST_MENTIONS = 24;
  private static final long WORK_PER_OBJECT = 200_000;

  /** Objects are much alike, so after so many projections that were too large, none is tried. */
  private static final int MOST_UNDECIDED = 8;

  private final LiftedState state;
  private final VariableStore store;
  private final PartialState scratch;
  private final List<ConstraintInstance> instances = new ArrayList<>();
  private final MentionIndex mentions;
  private int undecided;

  ProjectionBound(LiftedState state) {
    this.state = state;
    store = state.store();
    scratch = new PartialState(store);
    instances.addAll(state.goals());
    instances.addAll(state.invariants());
    mentions = new MentionIndex(store, instances, 0);
  }

  /** The changes of {@code plan} say which variables are worth a projection. */
  long of(List<GroundCall> plan, List<ActionLandmark> landmarks) {
    Map<Integer, List<ActionLandmark>> byObject = new HashMap<>();
    for (ActionLandmark landmark : landmarks) {
      if (store.owner(landmark.variable()) >= 0) {
        byObject
            .computeIfAbsent(
                topLevel(store.owner(landmark.variable())), unused -> new ArrayList<>())
            .add(landmark);
      }
    }
    long total = 0;
    for (Map.Entry<Integer, Set<Integer>> pattern : patterns(plan).entrySet()) {
      int object = pattern.getKey();
      CostPartition costs =
          new CostPartition(call -> price(object, call.action(), call.newFrame(), scratch));
      long ofLandmarks =
          byObject.getOrDefault(object, List.of()).stream().mapToLong(costs::charge).sum();
      total += Math.max(ofLandmarks, cheapestPath(object, pattern.getValue()));
    }
    return total;
  }

  private Map<Integer, Set<Integer>> patterns(List<GroundCall> plan) {
    plan.forEach(state::tryStep);
    Map<Integer, Set<Integer>> patterns = new LinkedHashMap<>();
    for (int change = 0; change < state.changeCount(); change++) {
      int variable = state.changedVariable(change);
      if (store.owner(variable) >= 0) {
        patterns
            .computeIfAbsent(topLevel(store.owner(variable)), unused -> new LinkedHashSet<>())
            .add(variable);
      }
    }
    state.undoTo(0);
    return patterns;
  }

  private long cheapestPath(int object, Set<Integer> variables) {
    int[] pattern = variables.stream().limit(MOST_VARIABLES).mapToInt(Integer::intValue).toArray();
    Set<ConstraintInstance> goals = new LinkedHashSet<>();
    Set<ConstraintInstance> invariants = new LinkedHashSet<>();
    for (int variable : pattern) {
      int[] places = mentions.of(variable);
      for (int i = 0; i < Math.min(places.length, MOST_MENTIONS); i++) {
        (places[i] < state.goals().size() ? goals : invariants).add(instances.get(places[i]));
      }
    }
    if (goals.isEmpty() || undecided >= MOST_UNDECIDED) {
      return 0;
    }
    PatternProjection.ProjectionResult finding =
        new PatternProjection(state, scratch, pattern, invariants, goals, 0)
            .search(
                (call, before) -> price(object, call.action(), call.frame(), before),
                WORK_PER_OBJECT);
    undecided += finding == PatternProjection.NoPath.UNDECIDED ? 1 : 0;
    return finding instanceof PatternProjection.CheapestPath path ? path.cost() : 0;
  }

  /** What a call costs an object: all or nothing, by whose variable one chosen effect changes. */
  private long price(int object, ActionSchema action, long[] frame, PartialState before) {
    EffectSchema chosen = null;
    for (EffectSchema effect : action.effects()) {
      if (effect.loops().isEmpty() && (chosen == null || closeness(effect) > closeness(chosen))) {
        chosen = effect;
      }
    }
    int payer = chosen == null ? -1 : store.values().object(chosen.owner().value(frame, before));
    return payer >= 0 && topLevel(payer) == object ? action.leastCost(frame, before) : 0;
  }

  /** An argument pays before what it refers to, and that before an object that all calls share. */
  private static int closeness(EffectSchema effect) {
    return effect.ownerTerm() instanceof Term.Bound ? 2 : Math.min(1, effect.ownerSlots().length);
  }

  /** The outermost object around one, short of the root; an element of an array is its own. */
  private int topLevel(int object) {
    ValueTable values = store.values();
    Entity entity = values.entity(object);
    String parent = entity.parent();
    int around = parent == null || parent.isEmpty() ? -1 : values.object(values.ofPath(parent));
    return around < 0 || values.entity(around).members().size() > MOST_VARIABLES
        ? object
        : topLevel(around);
  }
}
