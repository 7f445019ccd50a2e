package dev.sfpc.workflow.order;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import dev.sfpc.limits.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Turns pools into edges: goes through one sequence, and makes each step that takes a token wait
 * for the step that gave it. The way of one token from step to step is a lane.
 */
final class Lanes {
  /** The tokens that steps have given to one pool, and that no step has taken yet. */
  private record Spare(IntIntHashMap byGiver, PriorityQueue<Long> byStage) {
    /** Takes up to {@code wanted} tokens of one giver, and says how many are still wanted. */
    int take(int giver, int wanted) {
      int has = byGiver.get(giver);
      if (has > wanted) {
        byGiver.put(giver, has - wanted);
      } else {
        byGiver.remove(giver);
      }
      return Math.max(0, wanted - has);
    }
  }

  private final IntArrayList[] predecessors;
  private final int[] stages;
  private final int[] stocks;
  private final List<Spare> spares = new ArrayList<>();

  /** The sequence keeps the fixed order, and overdraws no pool. */
  Lanes(Precedence fixed, Ledger ledger, int[] sequence, Deadline deadline) {
    predecessors = new IntArrayList[sequence.length];
    stages = new int[sequence.length];
    stocks = ledger.stocks();
    ledger
        .pools()
        .forEach(pool -> spares.add(new Spare(new IntIntHashMap(), new PriorityQueue<>())));
    for (int step : sequence) {
      deadline.check();
      predecessors[step] = IntArrayList.from(fixed.predecessors(step));
      place(step, ledger.entries(step));
    }
  }

  int depth() {
    return Arrays.stream(stages).max().orElse(-1) + 1;
  }

  int stage(int step) {
    return stages[step];
  }

  /** A fresh array, in no order and perhaps with repeats. */
  int[] predecessors(int step) {
    return predecessors[step].toArray();
  }

  private void place(int step, List<Ledger.Entry> entries) {
    for (Ledger.Entry entry : entries) {
      if (entry.gain() < 0) {
        take(entry.pool(), -entry.gain(), predecessors[step]);
      }
    }
    for (int i = 0; i < predecessors[step].size(); i++) {
      stages[step] = Math.max(stages[step], stages[predecessors[step].get(i)] + 1);
    }
    for (Ledger.Entry entry : entries) {
      if (entry.gain() > 0) {
        spares.get(entry.pool()).byGiver().put(step, entry.gain());
        spares.get(entry.pool()).byStage().add(Precedence.pair(stages[step], step));
      }
    }
  }

  // Best is a token that costs no new edge, and then the one that is free soonest.
  private void take(int pool, int tokens, IntArrayList awaited) {
    Spare spare = spares.get(pool);
    int wanted = tokens;
    for (int i = awaited.size() - 1; i >= 0 && wanted > 0 && !spare.byGiver().isEmpty(); i--) {
      wanted = spare.take(awaited.get(i), wanted);
    }
    int stocked = Math.min(wanted, stocks[pool]);
    stocks[pool] -= stocked;
    wanted -= stocked;
    while (wanted > 0) {
      int giver = Precedence.second(spare.byStage().element());
      if (spare.byGiver().containsKey(giver)) {
        awaited.add(giver);
        wanted = spare.take(giver, wanted);
      } else {
        spare.byStage().remove();
      }
    }
  }
}
