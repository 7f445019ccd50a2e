package dev.sfpc.eval;

import dev.sfpc.eval.node.WriteSet;
import dev.sfpc.task.Call;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An action with all its arguments: a frame whose first slots are the owner and the parameters. */
public final class GroundCall {
  private final ActionSchema schema;
  private final long[] frame;

  /** Takes over the frame, whose arguments nothing may change afterwards. */
  public GroundCall(ActionSchema schema, long[] frame) {
    this.schema = schema;
    this.frame = frame;
  }

  public ActionSchema schema() {
    return schema;
  }

  /** The owner, for slot 0, or an argument. */
  public long argument(int slot) {
    return frame[slot];
  }

  public boolean conditionHolds() {
    return schema.condition().holds(frame);
  }

  /**
   * What the call would write now, whatever its condition; null if it cannot run for its effects or
   * cost.
   */
  public @Nullable WriteSet writes() {
    return cost() < 0 ? null : schema.writes(frame);
  }

  /** Negative if the cost has no value, or one that is out of range. */
  public long cost() {
    return schema.cost(frame);
  }

  public long duration() {
    return schema.duration(frame);
  }

  public Call toCall() {
    return schema.toCall(frame);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GroundCall that
        && schema == that.schema
        && Arrays.equals(frame, 0, schema.arity(), that.frame, 0, schema.arity());
  }

  @Override
  public int hashCode() {
    int hash = schema.number();
    for (int slot = 0; slot < schema.arity(); slot++) {
      hash = 1_000_003 * hash + Long.hashCode(frame[slot]);
    }
    return hash;
  }
}
