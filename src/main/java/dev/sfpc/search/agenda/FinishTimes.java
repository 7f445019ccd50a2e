package dev.sfpc.search.agenda;

import dev.sfpc.eval.GroundCall;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.store.VariableStore;

/**
 * A guess at when each object is last busy, if every step starts as soon as its objects are free.
 */
final class FinishTimes {
  private final LiftedState state;
  private final VariableStore store;

  /** When an object's own variables last changed, or something left it. */
  private final double[] times;

  /** When something last arrived at it, which delays its own changes but not other arrivals. */
  private final double[] arrivals;

  FinishTimes(LiftedState state) {
    this.state = state;
    store = state.store();
    times = new double[store.values().objectCount()];
    arrivals = new double[times.length];
  }

  double of(long value) {
    int object = store.values().object(value);
    return object < 0 ? 0 : times[object];
  }

  /** Notes the step that was just applied. */
  void noteStep(GroundCall call) {
    int first = state.changesBefore(state.stepCount() - 1);
    double start = 0;
    for (int change = first; change < state.changeCount(); change++) {
      int variable = state.changedVariable(change);
      int owner = store.owner(variable);
      start = Math.max(start, owner < 0 ? 0 : Math.max(times[owner], arrivals[owner]));
      start = Math.max(start, of(store.read(variable)));
    }
    double end = start + (double) call.duration();
    for (int change = first; change < state.changeCount(); change++) {
      int variable = state.changedVariable(change);
      raise(times, store.owner(variable), end);
      raise(times, store.values().object(state.previousValue(change)), end);
      raise(arrivals, store.values().object(store.read(variable)), end);
    }
  }

  private static void raise(double[] table, int object, double time) {
    if (object >= 0) {
      table[object] = Math.max(table[object], time);
    }
  }
}
