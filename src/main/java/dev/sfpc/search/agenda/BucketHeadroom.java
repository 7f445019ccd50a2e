package dev.sfpc.search.agenda;

import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.eval.node.AggregateIndex;
import dev.sfpc.eval.node.Bucket;
import dev.sfpc.eval.store.VariableStore;
import java.util.ArrayList;
import java.util.List;

/** The room that each value of a variable has for the loads which follow that variable. */
final class BucketHeadroom implements Headroom {
  private static final int MOST_OBSERVERS = 64;

  private final List<AggregateIndex> indexes = new ArrayList<>(0);
  private final LongArrayList loads = new LongArrayList(0);

  private boolean grows;

  /** A load that a step under way will raise counts as raised. */
  BucketHeadroom(VariableStore store, int variable, Commitments commitments) {
    store
        .observable(variable)
        .forEachObserver(
            MOST_OBSERVERS,
            observer -> {
              if (observer instanceof AggregateIndex.Entry entry
                  && entry.index().isBounded()
                  && entry.load() > 0
                  && entry.keyVariable() == variable) {
                indexes.add(entry.index());
                long coming = entry.loadIf(commitments::expected);
                grows |= coming > entry.load();
                loads.add(Math.max(coming, entry.load()));
              }
            });
  }

  boolean hasLoads() {
    return !indexes.isEmpty();
  }

  @Override
  public int window(Tuning tuning) {
    return tuning.fitWindow();
  }

  @Override
  public double bulk() {
    double bulk = 0;
    for (int i = 0; i < loads.size(); i++) {
      bulk += Math.log1p((double) loads.get(i));
    }
    return bulk;
  }

  @Override
  public double left(long value) {
    double left = 0;
    double overflow = 0;
    for (int i = 0; i < loads.size(); i++) {
      Bucket bucket = indexes.get(i).find(value);
      long capacity = bucket == null ? Long.MAX_VALUE : bucket.presentCapacity();
      long load = loads.get(i);
      if (bucket == null || capacity == Long.MAX_VALUE) {
        left += 1;
      } else if (bucket.total() + load <= capacity) {
        left += (double) (capacity - bucket.total() - load) / (double) Math.max(1, capacity);
      } else if (load > bucket.capacity()
          && bucket.index().hasFixedLoads()
          && bucket.total() >= 0) {
        return Double.NEGATIVE_INFINITY;
      } else {
        overflow += (double) (bucket.total() + load - capacity) / (double) load;
      }
    }
    return overflow > 0 ? -overflow : left;
  }

  boolean grows() {
    return grows;
  }
}
