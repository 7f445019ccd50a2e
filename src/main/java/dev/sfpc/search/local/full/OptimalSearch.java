package dev.sfpc.search.local.full;

import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.Heap;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.Outcome;
import dev.sfpc.search.local.model.World;
import dev.sfpc.search.local.relax.LandmarkCut;
import java.util.BitSet;

/**
 * A* with LM-cut and stubborn sets. Given a plan that is already known, it looks only for cheaper
 * ones, and returns the known one as soon as the lower bound reaches its cost.
 */
public final class OptimalSearch implements Resumable {
  private final FlatTask task;
  private final Effort effort;
  private final Outcome known;
  private final long knownCost;
  private final World world;
  private final StateTable states;
  private final Successors successors;
  private final LandmarkCut heuristic;
  private final StubbornSets stubbornSets;
  private final int[] scratch;
  private final Heap open = new Heap();
  private final LongArrayList costsSoFar = new LongArrayList();
  private final LongArrayList boundsAhead = new LongArrayList();
  private final BitSet closed = new BitSet();

  /** The outcome {@code known} is either a plan or undecided. */
  public OptimalSearch(FlatTask task, Outcome known, Effort effort) {
    this.task = task;
    this.effort = effort;
    this.known = known;
    knownCost = known instanceof Outcome.Solved plan ? task.costOf(plan.moves()) : Long.MAX_VALUE;
    world = new World(task, effort);
    states = new StateTable(task);
    successors = new Successors(task, effort);
    heuristic = new LandmarkCut(task, effort);
    stubbornSets = new StubbornSets(world, effort);
    scratch = new int[task.variableCount()];
    states.intern(world.state(), -1, -1);
    costsSoFar.add(0);
    boundsAhead.add(0);
    enqueue(0);
  }

  @Override
  public Outcome proceed(long budget) {
    long start = effort.spent();
    while (!open.isEmpty()) {
      if (effort.spent() - start > budget) {
        return Outcome.UNDECIDED;
      }
      int id = open.pop();
      if (closed.get(id)) {
        continue;
      }
      world.load(states.unpack(id, scratch));
      if (world.unmetGoals() == 0) {
        return new Outcome.Solved(states.pathTo(id));
      }
      // The bound from the parent's cuts is quick; a fresh one may be higher, and put this off.
      long bound = heuristic.bound(world.state());
      if (bound > boundsAhead.get(id)) {
        boundsAhead.set(id, bound);
        enqueue(id);
      } else {
        expand(id);
      }
    }
    return known instanceof Outcome.Solved ? known : Outcome.Unsolvable.wholly(task);
  }

  private void expand(int id) {
    closed.set(id);
    for (int move : stubbornSets.prune(successors.allowedIn(world))) {
      long cost = costsSoFar.get(id) + task.cost(move);
      world.apply(move);
      effort.spend(scratch.length);
      int next = states.intern(world.state(), id, move);
      if (next == costsSoFar.size()) {
        costsSoFar.add(cost);
        long inherited = boundsAhead.get(id) - task.cost(move);
        boundsAhead.add(Math.max(inherited, heuristic.boundAfter(move, world.state())));
        enqueue(next);
        if (next % 1024 == 0) {
          effort.report("searching states", next, 0);
        }
      } else if (cost < costsSoFar.get(next)) {
        costsSoFar.set(next, cost);
        states.reroute(next, id, move);
        closed.clear(next);
        enqueue(next);
      }
      world.undoTo(0);
    }
  }

  private void enqueue(int id) {
    long ahead = boundsAhead.get(id);
    if (ahead != LandmarkCut.DEAD_END && costsSoFar.get(id) + ahead < knownCost) {
      open.push(costsSoFar.get(id) + ahead, Math.min(ahead, Integer.MAX_VALUE) << 32 | id, id);
    }
  }
}
