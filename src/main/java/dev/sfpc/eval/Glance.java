package dev.sfpc.eval;

import dev.sfpc.eval.node.FormulaNode;
import dev.sfpc.eval.node.WriteSet;
import dev.sfpc.eval.store.Observer;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Truth;
import dev.sfpc.eval.store.VariableStore;
import java.util.function.Predicate;

/**
 * What some writes would do to the invariants that read their variables directly. This is much
 * quicker than a trial of the step, but overlooks what happens by way of a total.
 */
public final class Glance {
  private static final int FEW_OBSERVERS = 16;

  private final VariableStore store;

  private final PartialState supposed;
  private double margin;

  Glance(VariableStore store) {
    this.store = store;
    supposed = new PartialState(store);
  }

  /** If true, the step is sure to break an invariant. */
  public boolean breaks(WriteSet writes) {
    return anyObserverAfter(writes, this::isBroken);
  }

  /** If true, an invariant forbids the variable this value, whatever the others are. */
  public boolean rulesOut(int variable, long value) {
    supposed.suppose(variable, value);
    boolean isFalse =
        store
            .observable(variable)
            .anyObserver(
                FEW_OBSERVERS,
                observer ->
                    observer instanceof ConstraintInstance instance
                        && instance.role() == ConstraintInstance.Role.INVARIANT
                        && instance.formula().truth(supposed) == Truth.FALSE);
    supposed.takeConsulted();
    return isFalse;
  }

  /** The {@linkplain FormulaNode#margin margins} of those invariants, joined. */
  public double margin(WriteSet writes) {
    margin = 0;
    anyObserverAfter(writes, this::addMargin);
    return margin;
  }

  private boolean anyObserverAfter(WriteSet writes, Predicate<Observer> test) {
    long[] before = new long[writes.size()];
    for (int i = 0; i < before.length; i++) {
      before[i] = store.swap(writes.variable(i), writes.value(i));
    }
    boolean found = false;
    for (int i = 0; i < before.length && !found; i++) {
      found = store.observable(writes.variable(i)).anyObserver(FEW_OBSERVERS, test);
    }
    for (int i = 0; i < before.length; i++) {
      store.swap(writes.variable(i), before[i]);
    }
    return found;
  }

  private boolean isBroken(Observer observer) {
    long totals = store.graph().totalsRead();
    return observer instanceof ConstraintInstance instance
        && instance.role() == ConstraintInstance.Role.INVARIANT
        && !instance.formula().holds()
        && store.graph().totalsRead() == totals;
  }

  private boolean addMargin(Observer observer) {
    if (observer instanceof ConstraintInstance instance
        && instance.role() == ConstraintInstance.Role.INVARIANT) {
      margin = FormulaNode.joinMargins(margin, instance.formula().margin());
    }
    return margin < 0;
  }
}
