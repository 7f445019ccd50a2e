package dev.sfpc.search.proof;

import dev.sfpc.eval.ActionSchema;
import dev.sfpc.eval.store.ValueTable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Shares out the cost of each call among landmarks, so that no part of it counts twice. */
final class CostPartition {
  /** Later arguments are taken as unknown, since a share is filed under each subset of these. */
  private static final int MOST_ARGUMENTS = 5;

  /** The shares for which the slots in {@code known} were given, and that fit a call. */
  private record CallContext(int known, PartialCall call) {
    // Written out, since the generated methods are slow to start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof CallContext that && known == that.known && call.equals(that.call);
    }

    @Override
    public int hashCode() {
      return 31 * call.hashCode() + known;
    }
  }

  private final ToLongFunction<PartialCall> price;
  private final Map<CallContext, Long> largestShare = new HashMap<>();
  private final Map<ActionSchema, BitSet> knownSlotsInUse = new HashMap<>();

  /** {@code price} gives the least that any of the calls costs. */
  CostPartition(ToLongFunction<PartialCall> price) {
    this.price = price;
  }

  /** Gives a landmark all that is left of its cheapest call, and returns what that adds. */
  long charge(ActionLandmark landmark) {
    long share = landmark.calls().isEmpty() ? 0 : Integer.MAX_VALUE;
    for (PartialCall call : landmark.calls()) {
      share = Math.min(share, price.applyAsLong(call) - taken(call));
    }
    if (share <= 0) {
      return 0;
    }
    for (PartialCall call : landmark.calls()) {
      take(call, share);
    }
    return Math.multiplyExact(share, landmark.times());
  }

  /** The most that has been taken of any one of the calls. */
  private long taken(PartialCall call) {
    BitSet inUse = knownSlotsInUse.get(call.action());
    long taken = 0;
    for (int known = inUse == null ? -1 : inUse.nextSetBit(0);
        inUse != null && known >= 0;
        known = inUse.nextSetBit(known + 1)) {
      taken += largestShare.getOrDefault(new CallContext(known, keeping(known, call)), 0L);
    }
    return taken;
  }

  private void take(PartialCall call, long share) {
    int known = 0;
    for (int slot = 0; slot < Math.min(call.arguments().size(), MOST_ARGUMENTS); slot++) {
      known |= call.arguments().get(slot) == ValueTable.UNKNOWN ? 0 : 1 << slot;
    }
    knownSlotsInUse.computeIfAbsent(call.action(), unused -> new BitSet()).set(known);
    long total =
        share + largestShare.getOrDefault(new CallContext(known, keeping(known, call)), 0L);
    for (int subset = 0; subset <= known; subset++) {
      if ((subset & known) == subset) {
        largestShare.merge(new CallContext(known, keeping(subset, call)), total, Math::max);
      }
    }
  }

  private static PartialCall keeping(int slots, PartialCall call) {
    List<Long> arguments = new ArrayList<>(call.arguments());
    for (int slot = 0; slot < arguments.size(); slot++) {
      if (slot >= MOST_ARGUMENTS || (slots >> slot & 1) == 0) {
        arguments.set(slot, ValueTable.UNKNOWN);
      }
    }
    return new PartialCall(call.action(), arguments);
  }
}
