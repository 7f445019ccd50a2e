package dev.sfpc.workflow.order;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.workflow.trace.Signal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the writers of each variable in their order, and each reader between the same two. */
public final class DataFlow {
  private final int[] writers;
  private final @Nullable IntArrayList[] readers;
  private int step;

  public DataFlow(int variables) {
    writers = new int[variables];
    Arrays.fill(writers, Signal.START);
    readers = new IntArrayList[variables];
  }

  /** What the next step must come after, given the variables that it reads and writes. */
  public Demand next(IntArrayList reads, IntArrayList writes) {
    List<Demand> demands = new ArrayList<>();
    for (int i = 0; i < reads.size(); i++) {
      int variable = reads.get(i);
      demands.add(Demand.before(writers[variable], step));
      IntArrayList since = readers[variable];
      if (since == null) {
        readers[variable] = IntArrayList.from(step);
      } else {
        since.add(step);
      }
    }
    for (int i = 0; i < writes.size(); i++) {
      int variable = writes.get(i);
      demands.add(Demand.before(writers[variable], step));
      IntArrayList since = readers[variable];
      for (int j = 0; since != null && j < since.size(); j++) {
        demands.add(Demand.before(since.get(j), step));
      }
      writers[variable] = step;
      readers[variable] = null;
    }
    step++;
    return Demand.all(demands);
  }
}
