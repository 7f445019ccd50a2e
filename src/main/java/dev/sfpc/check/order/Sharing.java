package dev.sfpc.check.order;

import dev.sfpc.check.trace.Signal;
import dev.sfpc.check.trace.SignalSum;
import dev.sfpc.check.trace.ThresholdSignal;
import java.util.IdentityHashMap;

/**
 * Says which large sums are used so often that going through their parts at each use would make the
 * work, and the number of edges, quadratic.
 */
final class Sharing {
  private static final int FEW_USES = 8;

  /** The most uses times facts for which a sum is still taken part by part. */
  private static final long MOST_WORK = 50_000;

  private final IdentityHashMap<SignalSum, Integer> uses = new IdentityHashMap<>();

  void count(Signal signal) {
    if (signal instanceof ThresholdSignal threshold
        && (threshold.size() > SignalSum.SMALL || !isJunction(threshold))) {
      uses.merge(threshold.sum(), 1, Integer::sum);
      if (isAffordable(threshold) && threshold.sum().isNested()) {
        threshold.parts().forEach(this::count);
      }
    } else if (signal instanceof ThresholdSignal small && small.sum().isNested()) {
      small.parts().forEach(this::count);
    }
  }

  /** Whether a count or a large junction has more than one use. */
  boolean isShared(ThresholdSignal threshold) {
    return uses.getOrDefault(threshold.sum(), 0) > 1;
  }

  boolean isAffordable(ThresholdSignal threshold) {
    if (threshold.size() <= SignalSum.SMALL) {
      return true;
    }
    long count = uses.getOrDefault(threshold.sum(), 0);
    return count <= FEW_USES || count * threshold.size() <= MOST_WORK;
  }

  private static boolean isJunction(ThresholdSignal threshold) {
    return threshold.isConjunction() || threshold.isDisjunction();
  }
}
