package dev.sfpc.search.local.full;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.Heap;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.Outcome;
import dev.sfpc.search.local.model.World;
import dev.sfpc.search.local.relax.RelaxedPlan;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Lazy greedy best-first search on the length of a relaxed plan. It takes turns among three queues:
 * moves of that plan, which get extra turns after progress; those moves again, by unmet goals; and
 * all moves, those from states with a new fact first. The last makes it complete.
 */
public final class GreedySearch implements Resumable {
  private static final int PREFERRED = 0;
  private static final int BY_GOALS = 1;
  private static final int ALL = 2;
  private static final int EXTRA_TURNS = 1000;

  private final FlatTask task;
  private final Effort effort;
  private final World world;
  private final StateTable states;
  private final Successors successors;
  private final RelaxedPlan relaxedPlan;
  private final int[] scratch;
  private final Heap[] queues = {new Heap(), new Heap(), new Heap()};
  private final long[] turnsTaken = new long[queues.length];

  /** A queue's item is a place in these: a state, and a move to try from it. */
  private final IntArrayList edgeStates = new IntArrayList();

  private final IntArrayList edgeMoves = new IntArrayList();
  private final Map<Integer, BitSet> factsSeenByLength = new HashMap<>();
  private int shortest = Integer.MAX_VALUE;
  private int fewestUnmet = Integer.MAX_VALUE;

  public GreedySearch(FlatTask task, Effort effort) {
    this.task = task;
    this.effort = effort;
    world = new World(task, effort);
    states = new StateTable(task);
    successors = new Successors(task, effort);
    relaxedPlan = new RelaxedPlan(task, effort);
    scratch = new int[task.variableCount()];
  }

  @Override
  public Outcome proceed(long budget) {
    long start = effort.spent();
    if (states.size() == 0 && expand(states.intern(world.state(), -1, -1))) {
      return new Outcome.Solved(states.pathTo(0));
    }
    while (!queues[ALL].isEmpty()) {
      if (effort.spent() - start > budget) {
        return Outcome.UNDECIDED;
      }
      int edge = nextEdge();
      world.undoTo(0);
      world.load(states.unpack(edgeStates.get(edge), scratch));
      world.apply(edgeMoves.get(edge));
      int fresh = states.size();
      int id = states.intern(world.state(), edgeStates.get(edge), edgeMoves.get(edge));
      if (id == fresh && expand(id)) {
        return new Outcome.Solved(states.pathTo(id));
      }
    }
    return Outcome.Unsolvable.wholly(task);
  }

  private int nextEdge() {
    int chosen = ALL;
    for (int queue = 0; queue < ALL; queue++) {
      if (!queues[queue].isEmpty() && turnsTaken[queue] < turnsTaken[chosen]) {
        chosen = queue;
      }
    }
    turnsTaken[chosen]++;
    return queues[chosen].pop();
  }

  /** Queues the moves from the world's state; true if that is a goal. */
  private boolean expand(int id) {
    int unmet = world.unmetGoals();
    int length = unmet == 0 ? 0 : relaxedPlan.length(world.state());
    if (unmet == 0 || length == RelaxedPlan.DEAD_END) {
      return unmet == 0;
    }
    if (length < shortest || unmet < fewestUnmet) {
      shortest = Math.min(shortest, length);
      fewestUnmet = Math.min(fewestUnmet, unmet);
      turnsTaken[PREFERRED] = turnsTaken[ALL] - EXTRA_TURNS;
      turnsTaken[BY_GOALS] = turnsTaken[PREFERRED];
    }
    if (id % 1024 == 1023) {
      effort.report("searching states", id, 0);
    }
    long staleness = hasNewFact(length) ? 0 : 1L << 32;
    for (int move : successors.allowedIn(world)) {
      int edge = edgeMoves.size();
      edgeStates.add(id);
      edgeMoves.add(move);
      queues[ALL].push(staleness + length, edge, edge);
      if (relaxedPlan.contains(move)) {
        queues[PREFERRED].push(length, edge, edge);
        queues[BY_GOALS].push(staleness + unmet, (long) length << 32 | edge, edge);
      }
    }
    return false;
  }

  private boolean hasNewFact(int length) {
    BitSet seen = factsSeenByLength.computeIfAbsent(length, key -> new BitSet());
    boolean found = false;
    for (int variable = 0; variable < scratch.length; variable++) {
      int fact = task.fact(variable, world.state()[variable]);
      found |= !seen.get(fact);
      seen.set(fact);
    }
    return found;
  }
}
