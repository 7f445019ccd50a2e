package dev.sfpc.eval.node;

import dev.sfpc.eval.store.PartialState;

/** A value that is known before planning starts. */
final class ConstantNode extends TermNode {
  private final long code;

  ConstantNode(long code) {
    this.code = code;
  }

  long code() {
    return code;
  }

  @Override
  public long value(long[] frame) {
    return code;
  }

  @Override
  public long value(long[] frame, PartialState known) {
    return code;
  }

  @Override
  public boolean isStatic() {
    return true;
  }
}
