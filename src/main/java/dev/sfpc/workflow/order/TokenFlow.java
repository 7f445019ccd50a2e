package dev.sfpc.workflow.order;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntHashSet;
import com.carrotsearch.hppc.IntIntHashMap;
import dev.sfpc.limits.Deadline;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether some order overdraws a pool, as a maximum flow of tokens along the edges from
 * givers to takers. Where the flow falls short, its minimum cut is the start of an order that does.
 */
final class TokenFlow {
  private final Precedence order;
  private final IntIntHashMap spare = new IntIntHashMap();

  /** For a step, how many tokens it passes to each of its successors. */
  private final Map<Integer, Map<Integer, Integer>> passed = new HashMap<>();

  /** Steps that no spare token can reach. They stay so whatever flows later. */
  private final IntHashSet starved = new IntHashSet();

  private int firstGiver = Integer.MAX_VALUE;

  private TokenFlow(Precedence order) {
    this.order = order;
  }

  /** Steps that, with all before them, overdraw the pool; null if there are none. */
  static int @Nullable [] overdraft(Pool pool, Precedence order, Deadline deadline) {
    TokenFlow flow = new TokenFlow(order);
    int unserved = 0;
    for (int i = 0; i < pool.size(); i++) {
      if (pool.gain(i) > 0) {
        flow.spare.put(pool.step(i), pool.gain(i));
        flow.firstGiver = Math.min(flow.firstGiver, pool.step(i));
      }
      for (int token = 0; token < -pool.gain(i); token++) {
        deadline.check();
        if (!flow.serve(pool.step(i)) && ++unserved > pool.stock()) {
          return flow.starved.toArray();
        }
      }
    }
    return null;
  }

  private boolean serve(int taker) {
    IntIntHashMap toward = new IntIntHashMap();
    IntArrayList reached = IntArrayList.from(taker);
    toward.put(taker, taker);
    for (int i = 0; i < reached.size() && !starved.contains(taker); i++) {
      int step = reached.get(i);
      if (spare.get(step) > 0) {
        spare.addTo(step, -1);
        pass(step, toward);
        return true;
      }
      for (int earlier : order.predecessors(step)) {
        reach(earlier, step, toward, reached);
      }
      for (int later : passed.getOrDefault(step, Map.of()).keySet()) {
        reach(later, step, toward, reached);
      }
    }
    starved.addAll(reached);
    return false;
  }

  private void reach(int step, int from, IntIntHashMap toward, IntArrayList reached) {
    if (step >= firstGiver && !starved.contains(step) && toward.putIfAbsent(step, from)) {
      reached.add(step);
    }
  }

  // Going against an edge takes back a token that went along it.
  private void pass(int giver, IntIntHashMap toward) {
    for (int step = giver; toward.get(step) != step; step = toward.get(step)) {
      int next = toward.get(step);
      passed
          .computeIfAbsent(Math.min(step, next), key -> new TreeMap<>())
          .merge(Math.max(step, next), step < next ? 1 : -1, TokenFlow::sumOrNone);
    }
  }

  private static @Nullable Integer sumOrNone(Integer a, Integer b) {
    return a + b == 0 ? null : a + b;
  }
}
