package dev.sfpc.eval.node;

import dev.sfpc.eval.store.PartialState;

/** {@code this}, a parameter or a quantified name. */
final class NameNode extends TermNode {
  private final int slot;

  NameNode(int slot) {
    this.slot = slot;
  }

  @Override
  public long value(long[] frame) {
    return frame[slot];
  }

  @Override
  public long value(long[] frame, PartialState known) {
    return frame[slot];
  }

  @Override
  public boolean isStatic() {
    return true;
  }
}
