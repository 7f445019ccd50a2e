package dev.sfpc.search.classical;

import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Valuation;
import java.util.BitSet;

/**
 * A* with LM-cut, stubborn sets and symmetry pruning. It finds a cheapest plan among those below a
 * bound.
 */
public final class AStarSearch implements Resumable {
  /**
   * The search looks for symmetries only after this much work, for the task and for each operator.
   */
  private static final long PATIENCE = 1_000_000;

  private static final long PATIENCE_PER_OPERATOR = 20_000;

  private final GroundTask task;
  private final Effort effort;

  private final SuccessorGenerator successors;
  private final LandmarkCut heuristic;
  private final StubbornSets stubbornSets;
  private final long[] state;
  private final long[] next;
  private final Heap open = new Heap();
  private final LongArrayList costsSoFar = new LongArrayList();
  private final LongArrayList boundsAhead = new LongArrayList();
  private final BitSet closed = new BitSet();
  private StateRegistry states;
  private Orbits orbits;
  private long patienceLeft;
  private long upperBound = Long.MAX_VALUE;
  private long lowerBound;

  public AStarSearch(GroundTask task, Effort effort) {
    this(task, PATIENCE + PATIENCE_PER_OPERATOR * task.operators().size(), effort);
  }

  /** A search that looks for symmetries after so much work. */
  public AStarSearch(GroundTask task, long patience, Effort effort) {
    this.task = task;
    patienceLeft = patience;
    orbits = Orbits.trivial(task, effort);
    this.effort = effort;
    states = new StateRegistry(task);
    successors = new SuccessorGenerator(task, effort);
    heuristic = new LandmarkCut(task, effort);
    stubbornSets = new StubbornSets(task, effort);
    state = task.initialState();
    next = state.clone();
    begin();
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
      long before = effort.spent();
      int id = open.pop();
      if (!closed.get(id) && visit(id)) {
        return new SearchOutcome.Solved(orbits.unfold(states.pathTo(id)));
      }
      patienceLeft -= effort.spent() - before;
      if (patienceLeft < 0) {
        patienceLeft = Long.MAX_VALUE;
        restartIfSymmetric();
      }
    }
    return SearchOutcome.Unsolvable.wholly(task);
  }

  private void begin() {
    long[] initial = orbits.canonical(task.initialState());
    states.intern(initial, -1, -1);
    costsSoFar.add(0);
    boundsAhead.add(heuristic.bound(initial));
    enqueue(0);
  }

  private void restartIfSymmetric() {
    orbits = Orbits.of(task, effort);
    if (!orbits.isTrivial()) {
      states = new StateRegistry(task);
      open.clear();
      closed.clear();
      costsSoFar.clear();
      boundsAhead.clear();
      begin();
    }
  }

  /** True if the state is a goal. */
  private boolean visit(int id) {
    if (new Valuation(states.unpack(id, state)).countFalse(task.goals()) == 0) {
      return true;
    }
    // The bound from the parent's cuts is quick; a fresh one may be higher, and put this off.
    long bound = heuristic.bound(state);
    if (bound > boundsAhead.get(id)) {
      boundsAhead.set(id, bound);
      enqueue(id);
    } else {
      expand(id);
    }
    return false;
  }

  private void expand(int id) {
    closed.set(id);
    for (int index : stubbornSets.prune(successors.applicable(state), state)) {
      Operator operator = task.operators().get(index);
      long cost = costsSoFar.get(id) + operator.cost();
      effort.spend(state.length + (long) task.axioms().size());
      int child = states.intern(orbits.canonical(task.successor(state, operator, next)), id, index);
      if (child == costsSoFar.size()) {
        costsSoFar.add(cost);
        // The parent's cuts speak of the successor as it was before sorting.
        long ahead = heuristic.boundAfter(index, task.successor(state, operator, next));
        boundsAhead.add(Math.max(boundsAhead.get(id) - operator.cost(), ahead));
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
