package dev.sfpc.eval.node;

import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.VariableStore;

/** A path that always ends at the same variable. */
final class VariableNode extends TermNode {
  private final VariableStore store;
  private final int variable;

  VariableNode(VariableStore store, int variable) {
    this.store = store;
    this.variable = variable;
  }

  @Override
  public long value(long[] frame) {
    return store.read(variable);
  }

  @Override
  public long value(long[] frame, PartialState known) {
    return known.value(variable);
  }

  @Override
  public boolean isStatic() {
    return false;
  }

  @Override
  public int variable(long[] frame) {
    return variable;
  }

  @Override
  public int variable(long[] frame, PartialState known) {
    return variable;
  }
}
