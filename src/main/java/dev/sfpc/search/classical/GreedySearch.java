package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Valuation;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Lazy greedy best-first search on the length of a relaxed plan. It takes turns among four queues.
 * Two hold the moves of that plan, by its length and by unmet goals, and get extra turns after
 * progress. One holds all moves by unmet goals, for where the relaxed plan misleads. The last holds
 * all moves, those from states with a new fact first, and makes the search complete.
 */
public final class GreedySearch implements Resumable {
  private static final int PREFERRED = 0;
  private static final int BY_GOALS = 1;
  private static final int ALL_BY_GOALS = 2;
  private static final int ALL = 3;
  private static final int EXTRA_TURNS = 1000;

  private final GroundTask task;

  private final Effort effort;
  private final FactIndex facts;
  private final StateRegistry states;
  private final SuccessorGenerator successors;
  private final FfHeuristic relaxedPlan;
  private final long[] parent;
  private final long[] state;
  private final Heap[] queues = {new Heap(), new Heap(), new Heap(), new Heap()};
  private final long[] turnsTaken = new long[queues.length];

  /** A queue's item is a place in these: a state, and a move to try from it. */
  private final IntArrayList edgeStates = new IntArrayList();

  private final IntArrayList edgeMoves = new IntArrayList();
  private final Map<Integer, BitSet> factsSeenByLength = new HashMap<>();
  private int shortest = Integer.MAX_VALUE;
  private int fewestUnmet = Integer.MAX_VALUE;

  public GreedySearch(GroundTask task, Effort effort) {
    this.task = task;
    this.effort = effort;
    facts = new FactIndex(task);
    states = new StateRegistry(task);
    successors = new SuccessorGenerator(task, effort);
    relaxedPlan = new FfHeuristic(task, effort);
    state = task.initialState();
    parent = state.clone();
  }

  @Override
  public SearchOutcome proceed(long budget) {
    long start = effort.spent();
    if (states.size() == 0 && expand(states.intern(state, -1, -1))) {
      return new SearchOutcome.Solved(states.pathTo(0));
    }
    while (!queues[ALL].isEmpty()) {
      if (effort.spent() - start > budget) {
        return SearchOutcome.UNDECIDED;
      }
      int edge = nextEdge();
      task.successor(
          states.unpack(edgeStates.get(edge), parent),
          task.operators().get(edgeMoves.get(edge)),
          state);
      effort.spend(2L * state.length + task.axioms().size());
      int fresh = states.size();
      int id = states.intern(state, edgeStates.get(edge), edgeMoves.get(edge));
      if (id == fresh && expand(id)) {
        return new SearchOutcome.Solved(states.pathTo(id));
      }
    }
    return SearchOutcome.Unsolvable.wholly(task);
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

  /** Queues the moves from the current state; true if that is a goal. */
  private boolean expand(int id) {
    int unmet = new Valuation(state).countFalse(task.goals());
    int length = unmet == 0 ? 0 : relaxedPlan.length(state);
    if (unmet == 0 || length == FfHeuristic.DEAD_END) {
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
    for (int move : successors.applicable(state)) {
      int edge = edgeMoves.size();
      edgeStates.add(id);
      edgeMoves.add(move);
      // Of the moves from one state, those that undo what the rest of its plan needs go last.
      long tie = ((long) id << 32) | (relaxedPlan.disturbs(move, state) ? 1L << 31 : 0) | edge;
      queues[ALL].push(staleness + length, tie, edge);
      queues[ALL_BY_GOALS].push(unmet, tie, edge);
      if (relaxedPlan.contains(move)) {
        queues[PREFERRED].push(length, tie, edge);
        queues[BY_GOALS].push(((staleness + unmet) << 24) + length, tie, edge);
      }
    }
    return false;
  }

  private boolean hasNewFact(int length) {
    BitSet seen = factsSeenByLength.computeIfAbsent(length, key -> new BitSet());
    boolean found = false;
    for (int variable = 0; variable < state.length; variable++) {
      int fact = facts.in(state, variable);
      if (fact >= 0 && !seen.get(fact)) {
        found = true;
        seen.set(fact);
      }
    }
    return found;
  }
}
