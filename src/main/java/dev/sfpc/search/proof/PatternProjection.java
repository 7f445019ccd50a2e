package dev.sfpc.search.proof;

import dev.sfpc.eval.ActionCatalog;
import dev.sfpc.eval.ActionSchema;
import dev.sfpc.eval.ArgumentDomain;
import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.EffectSchema;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.FormulaNode;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Truth;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The task as seen through a few variables, a pattern, with all others taken to be whatever suits.
 * Each real plan shows in it as a path that costs no more, so it bounds the cost from below, and
 * where it has no path there is no plan.
 */
final class PatternProjection {
  /** Arguments with no more values than this are tried one by one, and the rest left open. */
  private static final int SMALL_DOMAIN = 12;

  private static final int MOST_OUTCOMES = 256;

  /** A call whose arguments may be {@link ValueTable#UNKNOWN}, which stands for all the others. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in hot loops.
  record AbstractCall(ActionSchema action, long[] frame) {}

  /** How a search ended. */
  sealed interface ProjectionResult {}

  /** The cheapest path. */
  record CheapestPath(long cost, List<AbstractCall> calls) implements ProjectionResult {}

  /** No path, or too many states to tell. */
  enum NoPath implements ProjectionResult {
    PROVED,
    UNDECIDED
  }

  /** What an abstract call costs here. */
  interface Tariff {
    long cost(AbstractCall call, PartialState before);
  }

  private record Visit(
      List<Long> values,
      long cost,
      int arrival,
      @Nullable Visit parent,
      @Nullable AbstractCall call) {}

  private final LiftedState state;
  private final VariableStore store;
  private final PartialState known;
  private final int[] pattern;
  private final Collection<ConstraintInstance> invariants;
  private final Collection<ConstraintInstance> goals;
  private final long members;
  private @Nullable ConstraintInstance lastBlocker;
  private List<Long> lastBlocked = List.of();

  /**
   * @param known scratch space, which must know nothing
   * @param members how many members of ranges each evaluation may go through
   */
  PatternProjection(
      LiftedState state,
      PartialState known,
      int[] pattern,
      Collection<ConstraintInstance> invariants,
      Collection<ConstraintInstance> goals,
      long members) {
    this.state = state;
    this.known = known;
    this.pattern = pattern;
    this.invariants = invariants;
    this.goals = goals;
    this.members = members;
    store = state.store();
  }

  /** Dijkstra's search from the initial values, for at most so much work. */
  ProjectionResult search(Tariff tariff, long work) {
    long end = store.work().spent() + work;
    List<AbstractCall> calls = calls(work / 8);
    PriorityQueue<Visit> open =
        new PriorityQueue<>(Comparator.comparingLong(Visit::cost).thenComparingInt(Visit::arrival));
    Set<List<Long>> closed = new HashSet<>();
    List<Long> initial = new ArrayList<>();
    for (int variable : pattern) {
      initial.add(store.initial(variable));
    }
    open.add(new Visit(initial, 0, 0, null, null));
    try {
      for (int arrivals = 1; calls != null && !open.isEmpty() && store.work().spent() < end; ) {
        Visit visit = open.remove();
        if (!closed.add(visit.values()) || !enter(visit.values())) {
          continue;
        } else if (firstFalse(goals) == null) {
          return pathTo(visit);
        }
        for (AbstractCall call : calls) {
          List<List<Long>> successors = successors(visit.values(), call);
          if (successors == null) {
            return NoPath.UNDECIDED;
          }
          for (List<Long> next : successors) {
            if (!closed.contains(next)) {
              open.add(
                  new Visit(
                      next, visit.cost() + tariff.cost(call, known), arrivals++, visit, call));
            }
          }
        }
      }
      return calls != null && open.isEmpty() ? NoPath.PROVED : NoPath.UNDECIDED;
    } finally {
      known.retract(0);
    }
  }

  /** Why the last state that broke an invariant did; empty if none did. */
  String lastObstacle() {
    ConstraintInstance blocker = lastBlocker;
    if (blocker == null) {
      return "";
    }
    assume(lastBlocked);
    List<String> changes = new ArrayList<>();
    for (int i = 0; i < pattern.length; i++) {
      long value = lastBlocked.get(i);
      if (value != ValueTable.UNKNOWN && value != store.initial(pattern[i])) {
        changes.add(
            FailureWording.variable(state, pattern[i])
                + " = "
                + store.values().decode(value).show());
      }
    }
    String obstacle =
        "With "
            + FailureWording.list(changes)
            + ", "
            + FailureWording.failure(state, blocker, known)
            + ".";
    known.retract(0);
    return obstacle;
  }

  private void assume(List<Long> values) {
    known.retract(0);
    for (int i = 0; i < pattern.length; i++) {
      if (values.get(i) != ValueTable.UNKNOWN) {
        known.assume(store.equality(pattern[i], values.get(i)));
      }
    }
  }

  private boolean enter(List<Long> values) {
    assume(values);
    ConstraintInstance blocker = firstFalse(invariants);
    if (blocker != null) {
      lastBlocker = blocker;
      lastBlocked = values;
    }
    return blocker == null;
  }

  private @Nullable ConstraintInstance firstFalse(Collection<ConstraintInstance> instances) {
    for (ConstraintInstance instance : instances) {
      store.work().spend(1);
      known.allowMembers(members);
      if (instance.formula().truth(known) == Truth.FALSE) {
        return instance;
      }
    }
    return null;
  }

  private static CheapestPath pathTo(Visit last) {
    List<AbstractCall> calls = new ArrayList<>();
    for (Visit visit = last; visit != null && visit.call() != null; visit = visit.parent()) {
      calls.add(visit.call());
    }
    Collections.reverse(calls);
    return new CheapestPath(last.cost(), calls);
  }

  /** Calls that between them stand for every call that writes in the pattern; null if too many. */
  private @Nullable List<AbstractCall> calls(long most) {
    Map<ActionSchema, List<Set<Long>>> arguments = new LinkedHashMap<>();
    for (int variable : pattern) {
      for (ActionCatalog.Writer writer : state.actions().writers(variable)) {
        ActionSchema action = writer.effect().action();
        long[] frame = writer.newFrame(ValueTable.ofObject(store.owner(variable)));
        List<Set<Long>> choices = arguments.computeIfAbsent(action, unused -> new ArrayList<>());
        for (int slot = 0; slot < action.arity(); slot++) {
          if (choices.size() == slot) {
            choices.add(new LinkedHashSet<>());
          }
          addChoices(
              action.domain(slot),
              frame[slot],
              writer.effect().valueSlot() == slot,
              choices.get(slot));
        }
      }
    }
    List<AbstractCall> calls = new ArrayList<>();
    for (Map.Entry<ActionSchema, List<Set<Long>>> choices : arguments.entrySet()) {
      if (choices.getValue().stream().mapToDouble(Set::size).reduce(1, (a, b) -> a * b)
              + calls.size()
          > most) {
        return null;
      }
      addCalls(choices.getKey(), choices.getValue(), choices.getKey().newFrame(), 0, calls);
    }
    return calls;
  }

  private static void addChoices(
      ArgumentDomain domain, long argument, boolean isValue, Set<Long> choices) {
    if (argument != ValueTable.UNKNOWN) {
      if (domain.contains(argument)) {
        choices.add(argument);
      }
    } else if (domain.values().length <= (isValue ? SMALL_DOMAIN : 2)) {
      Arrays.stream(domain.values()).forEach(choices::add);
    } else {
      choices.add(ValueTable.UNKNOWN);
    }
  }

  private static void addCalls(
      ActionSchema action,
      List<Set<Long>> choices,
      long[] frame,
      int slot,
      List<AbstractCall> calls) {
    if (slot == action.arity()) {
      calls.add(new AbstractCall(action, frame.clone()));
      return;
    }
    for (long argument : choices.get(slot)) {
      frame[slot] = argument;
      addCalls(action, choices, frame, slot + 1, calls);
    }
  }

  /** Every state that a call may lead to; null if there are too many. */
  private @Nullable List<List<Long>> successors(List<Long> values, AbstractCall call) {
    store.work().spend(2 + pattern.length);
    known.allowMembers(members);
    if (call.action().condition().truth(call.frame(), known) == Truth.FALSE) {
      return List.of();
    }
    List<List<Long>> states = List.of(values);
    for (int i = 0; i < pattern.length; i++) {
      List<List<Long>> longer = new ArrayList<>();
      for (long value : outcomes(pattern[i], values.get(i), call)) {
        for (List<Long> before : states) {
          List<Long> after = value == values.get(i) ? before : new ArrayList<>(before);
          after.set(i, value);
          longer.add(after);
        }
      }
      states = longer;
      if (states.size() > MOST_OUTCOMES) {
        return null;
      }
    }
    return states;
  }

  /** The values that a variable may have after a call. */
  private Set<Long> outcomes(int variable, long now, AbstractCall call) {
    Set<Long> outcomes = new LinkedHashSet<>();
    boolean mayStay = true;
    long object = ValueTable.ofObject(store.owner(variable));
    for (ActionCatalog.Writer writer : state.actions().writers(variable)) {
      EffectSchema effect = writer.effect();
      long[] frame = effect.action() == call.action() ? merge(writer.newFrame(object), call) : null;
      long owner = frame == null ? ValueTable.NONE : effect.owner().value(frame, known);
      if (frame == null || (owner != object && owner != ValueTable.UNKNOWN)) {
        continue;
      }
      Truth happens = owner == object && effect.loops().isEmpty() ? Truth.TRUE : Truth.MAYBE;
      for (FormulaNode guard : effect.guards()) {
        happens = happens.and(guard.truth(frame, known));
      }
      long value =
          effect.kind() == EffectSchema.EditKind.ASSIGN
              ? effect.value().value(frame, known)
              : ValueTable.UNKNOWN;
      if (happens != Truth.FALSE && value != ValueTable.NONE) {
        outcomes.add(value);
      }
      mayStay &= happens != Truth.TRUE;
    }
    if (mayStay) {
      outcomes.add(now);
    }
    return outcomes;
  }

  /** The call's arguments in a writer's frame; null if the writer needs others. */
  private static long @Nullable [] merge(long[] frame, AbstractCall call) {
    for (int slot = 0; slot < call.action().arity(); slot++) {
      if (frame[slot] != ValueTable.UNKNOWN && frame[slot] != call.frame()[slot]) {
        return null;
      }
      frame[slot] = call.frame()[slot];
    }
    return frame;
  }
}
