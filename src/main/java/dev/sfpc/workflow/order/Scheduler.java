package dev.sfpc.workflow.order;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.limits.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Builds a shallow partial order that meets demands. */
public final class Scheduler {
  /**
   * A partial order, numbered stage by stage.
   *
   * @param origins for each of its steps, the index in the plan
   */
  public record Schedule(List<Integer> origins, Precedence precedence) {}

  private final IntArrayList[] edges;
  private final List<Pool> pools = new ArrayList<>();
  private final BitSet barriers = new BitSet();
  private final Set<Demand> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  private Scheduler(int steps) {
    edges = new IntArrayList[steps];
    Arrays.setAll(edges, step -> new IntArrayList());
  }

  public static Schedule schedule(int steps, List<Demand> demands, Deadline deadline) {
    Scheduler scheduler = new Scheduler(steps);
    demands.forEach(scheduler::grant);
    Precedence fixed = scheduler.fixedOrder();
    Ledger ledger = new Ledger(steps, scheduler.pools);
    int[] given = new int[steps];
    Arrays.setAll(given, step -> step);
    Lanes best = new Lanes(fixed, ledger, given, deadline);
    int[] eager = scheduler.pools.isEmpty() ? null : EagerOrder.find(fixed, ledger, deadline);
    if (eager != null) {
      Lanes rival = new Lanes(fixed, ledger, eager, deadline);
      best = rival.depth() < best.depth() ? rival : best;
    }
    return byStage(best, steps, deadline);
  }

  private void grant(Demand demand) {
    if (demand instanceof Demand.Before before) {
      edges[before.second()].add(before.first());
    } else if (demand instanceof Demand.Some some) {
      some.options().subList(0, some.needed()).forEach(this::grant);
    } else if (demand instanceof Demand.Barrier barrier) {
      barriers.set(barrier.step());
    } else if (demand instanceof Pool pool) {
      pools.add(pool);
    } else if (seen.add(demand)) {
      grant(((Demand.Shared) demand).demand());
    }
  }

  private Precedence fixedOrder() {
    int start = 0;
    for (int step = 0; step < edges.length; step++) {
      if (start < step && barriers.get(start)) {
        edges[step].add(start);
      }
      if (barriers.get(step)) {
        for (; start < step; start++) {
          edges[step].add(start);
        }
      }
    }
    int[][] predecessors = new int[edges.length][];
    Arrays.setAll(predecessors, step -> ascending(edges[step].toArray()));
    return new Precedence(predecessors);
  }

  private static Schedule byStage(Lanes lanes, int steps, Deadline deadline) {
    long[] ranked = new long[steps];
    Arrays.setAll(ranked, step -> Precedence.pair(lanes.stage(step), step));
    Arrays.sort(ranked);
    List<Integer> origins = new ArrayList<>(steps);
    int[] ids = new int[steps];
    int[][] predecessors = new int[steps][];
    for (int id = 0; id < steps; id++) {
      int origin = Precedence.second(ranked[id]);
      origins.add(origin);
      ids[origin] = id;
      int[] earlier = lanes.predecessors(origin);
      Arrays.setAll(earlier, i -> ids[earlier[i]]);
      predecessors[id] = ascending(earlier);
    }
    return new Schedule(origins, new Precedence(predecessors).reduced(deadline));
  }

  /** Sorts the array, and returns it without repeats. */
  private static int[] ascending(int[] steps) {
    Arrays.sort(steps);
    int kept = 0;
    for (int step : steps) {
      if (kept == 0 || steps[kept - 1] != step) {
        steps[kept++] = step;
      }
    }
    return Arrays.copyOf(steps, kept);
  }
}
