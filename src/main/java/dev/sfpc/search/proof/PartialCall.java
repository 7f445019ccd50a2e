package dev.sfpc.search.proof;

import dev.sfpc.eval.ActionSchema;
import dev.sfpc.eval.store.ValueTable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All the calls of an action that have these arguments, of which any may be unknown. */
record PartialCall(ActionSchema action, List<Long> arguments) {
  // Written out, since the generated methods are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PartialCall that
        && action.number() == that.action.number()
        && arguments.equals(that.arguments);
  }

  @Override
  public int hashCode() {
    return 31 * arguments.hashCode() + action.number();
  }

  static PartialCall of(ActionSchema action, long[] frame) {
    List<Long> arguments = new ArrayList<>(action.arity());
    for (int slot = 0; slot < action.arity(); slot++) {
      arguments.add(frame[slot]);
    }
    return new PartialCall(action, arguments);
  }

  long[] newFrame() {
    long[] frame = action.newFrame();
    for (int slot = 0; slot < arguments.size(); slot++) {
      frame[slot] = arguments.get(slot);
    }
    return frame;
  }

  boolean isGround() {
    return !arguments.contains(ValueTable.UNKNOWN);
  }
}
