package dev.sfpc.search.proof;

import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.EffectSchema;
import dev.sfpc.eval.GroundCall;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.MentionIndex;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import dev.sfpc.task.Entity;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A lower bound on the cost of any plan: the sum, over the top-level objects, of the cheapest path
 * in each one's own projection. Each call is charged to one object only, so no cost counts twice.
 */
public final class CostBound {
  private static final int MOST_VARIABLES = 40;
  private static final int MOST_MENTIONS = 24;
  private static final long WORK_PER_OBJECT = 200_000;

  private final LiftedState state;
  private final VariableStore store;
  private final PartialState scratch;
  private final List<ConstraintInstance> instances = new ArrayList<>();
  private final MentionIndex mentions;

  private CostBound(LiftedState state) {
    this.state = state;
    store = state.store();
    scratch = new PartialState(store);
    instances.addAll(state.goals());
    instances.addAll(state.invariants());
    mentions = new MentionIndex(store, instances, 0);
  }

  /**
   * The bound, from the initial state. It stops adding once it reaches {@code enough}.
   *
   * @param plan a plan, whose changes say which variables are worth a projection
   */
  public static long of(LiftedState state, List<GroundCall> plan, long enough) {
    for (GroundCall call : plan) {
      state.tryStep(call);
    }
    Map<Integer, Set<Integer>> patterns = new LinkedHashMap<>();
    CostBound bound = new CostBound(state);
    for (int change = 0; change < state.changeCount(); change++) {
      int variable = state.changedVariable(change);
      if (state.store().owner(variable) >= 0) {
        patterns
            .computeIfAbsent(
                bound.topLevel(state.store().owner(variable)), unused -> new LinkedHashSet<>())
            .add(variable);
      }
    }
    state.undoTo(0);
    long total = 0;
    for (Map.Entry<Integer, Set<Integer>> pattern : patterns.entrySet()) {
      total += total >= enough ? 0 : bound.ofObject(pattern.getKey(), pattern.getValue());
    }
    return total;
  }

  private long ofObject(int object, Set<Integer> variables) {
    int[] pattern = variables.stream().limit(MOST_VARIABLES).mapToInt(Integer::intValue).toArray();
    Set<ConstraintInstance> goals = new LinkedHashSet<>();
    Set<ConstraintInstance> invariants = new LinkedHashSet<>();
    for (int variable : pattern) {
      int[] places = mentions.of(variable);
      for (int i = 0; i < Math.min(places.length, MOST_MENTIONS); i++) {
        (places[i] < state.goals().size() ? goals : invariants).add(instances.get(places[i]));
      }
    }
    PatternProjection.Tariff tariff =
        (call, before) ->
            payer(call, before) == object ? call.action().leastCost(call.frame(), before) : 0;
    return !goals.isEmpty()
            && new PatternProjection(state, scratch, pattern, invariants, goals, 0)
                    .search(tariff, WORK_PER_OBJECT)
                instanceof PatternProjection.CheapestPath path
        ? path.cost()
        : 0;
  }

  /** The top-level object that a call is charged to, or -1 if that is not settled. */
  private int payer(PatternProjection.AbstractCall call, PartialState before) {
    EffectSchema chosen = null;
    for (EffectSchema effect : call.action().effects()) {
      if (effect.loops().isEmpty()
          && (chosen == null
              || (chosen.ownerSlots().length == 0 && effect.ownerSlots().length > 0))) {
        chosen = effect;
      }
    }
    int object =
        chosen == null ? -1 : store.values().object(chosen.owner().value(call.frame(), before));
    return object < 0 ? -1 : topLevel(object);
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
