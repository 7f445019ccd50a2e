package dev.sfpc.search.agenda;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import dev.sfpc.eval.ActionCatalog;
import dev.sfpc.eval.ActionSchema;
import dev.sfpc.eval.ConstraintInstance;
import dev.sfpc.eval.EffectSchema;
import dev.sfpc.eval.GroundCall;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.FilteredRange;
import dev.sfpc.eval.node.FlawFinder;
import dev.sfpc.eval.node.Subgoal;
import dev.sfpc.eval.node.WriteSet;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Truth;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The calls that bear on a subgoal: those that change its variables, what those need, and so on.
 */
final class Neighbourhood {
  private static final int SAMPLED_OPTIONS = 8;

  private final LiftedState state;
  private final VariableStore store;
  private final Tuning tuning;
  private final FlawFinder finder;
  private final PartialState blank;
  private final IntArrayList variables = new IntArrayList();
  private final IntHashSet seen = new IntHashSet();
  private final Set<Long> objects = new LinkedHashSet<>();
  private final Set<GroundCall> calls = new LinkedHashSet<>();
  private final int mostCalls;

  private Neighbourhood(Guidance guidance, int mostCalls) {
    this.mostCalls = mostCalls;
    state = guidance.state();
    store = guidance.store();
    tuning = guidance.tuning();
    finder = new FlawFinder(store, 1);
    blank = new PartialState(store);
  }

  /** The nearest calls first. The state is left as it is. */
  static List<GroundCall> of(Subgoal subgoal, Guidance guidance, int mostCalls) {
    Neighbourhood around = new Neighbourhood(guidance, mostCalls);
    around.takeIn(subgoal);
    // The second round offers the objects that were met late to the variables that were met early.
    for (int round = 0; round < 2; round++) {
      for (int i = 0;
          i < around.variables.size() && around.calls.size() < mostCalls * (round + 1) / 2;
          i++) {
        around.addWriters(around.variables.get(i));
      }
    }
    return List.copyOf(around.calls);
  }

  private void addWriters(int variable) {
    for (ActionCatalog.Writer writer : state.actions().writers(variable)) {
      long[] frame = writer.newFrame(ValueTable.ofObject(store.owner(variable)));
      if (calls.size() < mostCalls && writer.effect().isInRange(frame)) {
        bind(writer.effect(), frame, 0);
      }
    }
  }

  private void bind(EffectSchema effect, long[] partial, int slot) {
    ActionSchema action = effect.action();
    store.work().spend(1);
    if (slot == action.arity()) {
      add(effect, action.copy(partial));
    } else if (partial[slot] != ValueTable.UNKNOWN) {
      bind(effect, partial, slot + 1);
    } else {
      for (long argument : arguments(effect, partial, slot)) {
        long[] frame = action.copy(partial);
        frame[slot] = argument;
        if (calls.size() < mostCalls) {
          bind(effect, frame, slot + 1);
        }
      }
    }
  }

  /** Of many values, those met so far and a few for which the condition holds. */
  private Set<Long> arguments(EffectSchema effect, long[] partial, int slot) {
    FilteredRange possible = effect.choices(slot, partial, false);
    FilteredRange ready = effect.choices(slot, partial, true);
    long[] frame = effect.action().copy(partial);
    boolean isNarrow = possible.pool(frame).size() <= tuning.narrowChoice();
    Set<Long> arguments = new LinkedHashSet<>();
    for (long object : objects) {
      if (arguments.size() < tuning.narrowChoice()
          && effect.action().domain(slot).contains(object)
          && possible.accepts(frame, object)) {
        arguments.add(object);
      }
    }
    FilteredRange.Cursor cursor = (isNarrow ? possible : ready).cursor(frame, true);
    for (int i = 0; i < (isNarrow ? tuning.narrowChoice() : 2) && cursor.next(); i++) {
      arguments.add(cursor.member());
    }
    return arguments;
  }

  private void add(EffectSchema effect, long[] frame) {
    GroundCall call = new GroundCall(effect.action(), frame);
    if (effect.action().condition().truth(frame, blank) == Truth.FALSE || !calls.add(call)) {
      return;
    }
    Arrays.stream(blank.takeConsulted()).forEach(this::takeIn);
    takeIn(finder.flaws(effect.action().condition(), frame, true));
    WriteSet writes = call.writes();
    if (writes != null) {
      state.apply(call, writes);
      for (ConstraintInstance instance : List.copyOf(state.touched())) {
        if (instance.shortfall() > instance.previousShortfall()) {
          takeIn(instance.formula().flaws(finder));
        }
      }
      state.undoTo(state.stepCount() - 1);
    }
  }

  private void takeIn(Subgoal flaws) {
    if (flaws instanceof Subgoal.Change change) {
      takeIn(change.proposition().variable());
      objects.add(change.proposition().operand());
    } else if (flaws instanceof Subgoal.Satisfy satisfy) {
      takeIn(satisfy.formula().flaws(finder));
    } else if (flaws instanceof Subgoal.All all) {
      all.parts().forEach(this::takeIn);
    } else if (flaws instanceof Subgoal.Enough enough) {
      enough.options().stream().limit(SAMPLED_OPTIONS).forEach(option -> takeIn(option.subgoal()));
    }
  }

  private void takeIn(int variable) {
    if (store.owner(variable) >= 0 && seen.add(variable)) {
      variables.add(variable);
      objects.add(ValueTable.ofObject(store.owner(variable)));
      objects.add(store.read(variable));
    }
  }
}
