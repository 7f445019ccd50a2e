package dev.sfpc.search.agenda;

import dev.sfpc.eval.ActionSchema;
import dev.sfpc.eval.GroundCall;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.node.FormulaNode;
import dev.sfpc.eval.node.WriteSet;

/**
 * Room that is kept in a counter or a set, or asked for by the condition, as in {@code to.free >=
 * 8}.
 */
final class MarginHeadroom implements Headroom {
  private final LiftedState state;
  private final ActionSchema action;
  private final int slot;
  private final long[] frame;

  MarginHeadroom(LiftedState state, ActionSchema action, int slot, long[] frame) {
    this.state = state;
    this.action = action;
    this.slot = slot;
    this.frame = frame;
  }

  @Override
  public double left(long value) {
    if (!action.domain(slot).contains(value)) {
      return Double.NEGATIVE_INFINITY;
    }
    state.store().work().spend(1);
    frame[slot] = value;
    double margin = action.condition().margin(frame);
    WriteSet writes = margin < 0 ? null : new GroundCall(action, frame).writes();
    return writes == null ? margin : FormulaNode.joinMargins(margin, state.glance().margin(writes));
  }

  @Override
  public double bulk() {
    return action.bulk(frame, slot);
  }

  @Override
  public int window(Tuning tuning) {
    return tuning.fitWindow() / 8;
  }
}
