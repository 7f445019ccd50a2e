package dev.sfpc.search.classical;

import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Valuation;
import java.util.BitSet;

/** A* with LM-cut and stubborn sets. It finds a cheapest plan among those below a bound. */
public final class AStarSearch implements Resumable {
  private final GroundTask task;
  private final Effort effort;
  private final StateRegistry states;
  private final SuccessorGenerator successors;
  private final LandmarkCut heuristic;
  private final StubbornSets stubbornSets;
  private final long[] state;
  private final long[] next;
  private final Heap open = new Heap();
  private final LongArrayList costsSoFar = new LongArrayList();
  private final LongArrayList boundsAhead = new LongArrayList();
  private final BitSet closed = new BitSet();
  private long upperBound = Long.MAX_VALUE;
  private long lowerBound;

  public AStarSearch(GroundTask task, Effort effort) {
    this.task = task;
    this.effort = effort;
    states = new StateRegistry(task);
    successors = new SuccessorGenerator(task, effort);
    heuristic = new LandmarkCut(task, effort);
    stubbornSets = new StubbornSets(task, effort);
    state = task.initialState();
    next = state.clone();
    states.intern(state, -1, -1);
    costsSoFar.add(0);
    boundsAhead.add(heuristic.bound(state));
    enqueue(0);
    lowerBound = open.isEmpty() ? 0 : open.leastKey();
  }

  /** No plan costs less than this. */
  public long lowerBound() {
    return lowerBound;
  }

  /** From now on, "unsolvable" means that no plan costs less than this. */
  public void seekBelow(long cost) {
    upperBound = Math.min(upperBound, cost);
  }

  @Override
  public SearchOutcome proceed(long budget) {
    long start = effort.spent();
    while (!open.isEmpty() && open.leastKey() < upperBound) {
      lowerBound = Math.max(lowerBound, open.leastKey());
      if (effort.spent() - start > budget) {
        return SearchOutcome.UNDECIDED;
      }
      int id = open.pop();
      if (closed.get(id)) {
        continue;
      } else if (new Valuation(states.unpack(id, state)).countFalse(task.goals()) == 0) {
        return new SearchOutcome.Solved(states.pathTo(id));
      }
      // The bound from the parent's cuts is quick; a fresh one may be higher, and put this off.
      long bound = heuristic.bound(state);
      if (bound > boundsAhead.get(id)) {
        boundsAhead.set(id, bound);
        enqueue(id);
      } else {
        expand(id);
      }
    }
    return SearchOutcome.Unsolvable.wholly(task);
  }

  private void expand(int id) {
    closed.set(id);
    for (int index : stubbornSets.prune(successors.applicable(state), state)) {
      Operator operator = task.operators().get(index);
      long cost = costsSoFar.get(id) + operator.cost();
      effort.spend(state.length + (long) task.axioms().size());
      int child = states.intern(task.successor(state, operator, next), id, index);
      if (child == costsSoFar.size()) {
        costsSoFar.add(cost);
        boundsAhead.add(
            Math.max(boundsAhead.get(id) - operator.cost(), heuristic.boundAfter(index, next)));
        enqueue(child);
        if (child % 1024 == 0) {
          effort.report("searching states", child, 0);
        }
      } else if (cost < costsSoFar.get(child)) {
        costsSoFar.set(child, cost);
        states.reroute(child, id, index);
        closed.clear(child);
        enqueue(child);
      }
    }
  }

  private void enqueue(int id) {
    long ahead = boundsAhead.get(id);
    if (ahead != LandmarkCut.DEAD_END && costsSoFar.get(id) + ahead < upperBound) {
      open.push(costsSoFar.get(id) + ahead, Math.min(ahead, Integer.MAX_VALUE) << 32 | id, id);
    }
  }
}
