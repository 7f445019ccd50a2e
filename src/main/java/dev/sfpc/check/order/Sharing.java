package dev.sfpc.check.order;

import dev.sfpc.check.trace.Signal;
import dev.sfpc.check.trace.SignalSum;
import dev.sfpc.check.trace.ThresholdSignal;
import dev.sfpc.check.trace.Trace;
import java.util.IdentityHashMap;
import java.util.Map;

/**
 * Says which large sums are used so often that going through their parts at each use would make the
 * work, and the number of edges, quadratic.
 */
final class Sharing {
  private static final int FEW_USES = 8;

  /** The most uses times facts for which a sum is still taken part by part. */
  private static final long MOST_WORK = 50_000;

  /** The same for all such sums together: this much, or as much for each step if that is more. */
  private static final long MOST_TOTAL_WORK = 400_000;

  private static final long TOTAL_WORK_PER_STEP = 100;

  /** False while the uses are being counted. */
  private final boolean isOverspent;

  private final IdentityHashMap<SignalSum, Integer> uses = new IdentityHashMap<>();

  Sharing(Trace trace) {
    trace.conditions().forEach(condition -> count(condition.signal()));
    trace.invariants().forEach(invariant -> count(invariant.signal()));
    long total = 0;
    for (Map.Entry<SignalSum, Integer> use : uses.entrySet()) {
      long work = (long) use.getValue() * use.getKey().size();
      total += use.getValue() > FEW_USES && work <= MOST_WORK ? work : 0;
    }
    isOverspent = total > Math.max(MOST_TOTAL_WORK, TOTAL_WORK_PER_STEP * trace.calls().size());
  }

  private void count(Signal signal) {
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
    return count <= FEW_USES || (!isOverspent && count * threshold.size() <= MOST_WORK);
  }

  private static boolean isJunction(ThresholdSignal threshold) {
    return threshold.isConjunction() || threshold.isDisjunction();
  }
}
