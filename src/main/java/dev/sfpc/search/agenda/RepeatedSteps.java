package dev.sfpc.search.agenda;

import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.store.VariableStore;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/** The sign that a plan may be longer than it has to be, and that another try is worth its time. */
final class RepeatedSteps {
  private RepeatedSteps() {}

  /**
   * The steps so far that change only variables which go further than to their end, or than there
   * and back.
   *
   * @param stations for each variable, how many values it is known to need on the way
   */
  static BitSet in(LiftedState state, IntUnaryOperator stations) {
    VariableStore store = state.store();
    int[] changes = new int[store.variableCount()];
    for (int change = 0; change < state.changeCount(); change++) {
      changes[state.changedVariable(change)]++;
    }
    BitSet repeated = new BitSet();
    for (int step = 0; step < state.stepCount(); step++) {
      boolean all = true;
      for (int change = state.changesBefore(step);
          all && change < state.changesBefore(step + 1);
          change++) {
        int variable = state.changedVariable(change);
        int usual = store.read(variable) == store.initial(variable) ? 2 : 1;
        all =
            changes[variable]
                > Math.max(usual, store.isBoolean(variable) ? 0 : stations.applyAsInt(variable));
      }
      if (all) {
        repeated.set(step);
      }
    }
    return repeated;
  }
}
