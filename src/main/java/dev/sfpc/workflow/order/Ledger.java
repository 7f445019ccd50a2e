package dev.sfpc.workflow.order;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The pools of a plan, and for each step what it gives to them and takes from them. */
final class Ledger {
  /** A gain for the pool with this index. */
  record Entry(int pool, int gain) {}

  private final List<Pool> pools;
  private final List<List<Entry>> entries;

  Ledger(int steps, List<Pool> pools) {
    this.pools = pools;
    this.entries = new ArrayList<>(Collections.nCopies(steps, List.of()));
    for (int index = 0; index < pools.size(); index++) {
      Pool pool = pools.get(index);
      for (int i = 0; i < pool.size(); i++) {
        if (entries.get(pool.step(i)).isEmpty()) {
          entries.set(pool.step(i), new ArrayList<>(2));
        }
        entries.get(pool.step(i)).add(new Entry(index, pool.gain(i)));
      }
    }
  }

  List<Pool> pools() {
    return pools;
  }

  List<Entry> entries(int step) {
    return entries.get(step);
  }

  /** A fresh array of the stock of each pool. */
  int[] stocks() {
    return pools.stream().mapToInt(Pool::stock).toArray();
  }
}
