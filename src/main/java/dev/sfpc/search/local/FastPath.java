package dev.sfpc.search.local;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.model.Circuit;
import dev.sfpc.search.model.Effort;
import dev.sfpc.search.model.FlatTask;
import dev.sfpc.search.model.Heap;
import dev.sfpc.search.model.Marks;
import dev.sfpc.search.model.Outcome;
import dev.sfpc.search.model.World;
import dev.sfpc.search.relax.Reachability;
import dev.sfpc.search.trim.Trimmer;

/**
 * Solves a loosely coupled task in about linear time, or proves by a local cause that it has no
 * plan, or gives up. Goals that fail go first in the next attempt; a plan that does something twice
 * is tried again in other orders.
 */
public final class FastPath {
  private static final int ATTEMPTS = 6;
  private static final int PROOFS_PER_ATTEMPT = 12;
  private static final long PROOF_BUDGET = 1_000_000;

  private final Guide guide;
  private final FlatTask task;
  private final Effort effort;

  private FastPath(Guide guide) {
    this.guide = guide;
    task = guide.task();
    effort = guide.effort();
  }

  /** Any plan that this returns has no removable step. */
  public static Outcome solve(FlatTask task, Effort effort) {
    Reachability reachability = new Reachability(task, effort);
    for (int place = 0; place < task.goals().length; place++) {
      if (reachability.isImpossible(task.goals()[place])) {
        return new Outcome.Unsolvable(
            new int[] {place}, reachability.obstaclesTo(task.goals()[place]));
      }
    }
    return new FastPath(Guide.of(task, reachability, effort)).attempt();
  }

  private Outcome attempt() {
    int[] order = guide.order().sorted();
    int urgent = 0;
    for (int i = 0; i < ATTEMPTS; i++) {
      Attempt.Restoring restoring = i % 3 == 2 ? Attempt.Restoring.SOON : Attempt.Restoring.LAST;
      Attempt attempt = new Attempt(guide, restoring, 10_000 + 8 * task.size());
      if (attempt.run(order, urgent) instanceof Outcome.Solved solved) {
        return new Outcome.Solved(
            improve(Trimmer.trim(task, solved.moves(), effort), order, urgent));
      }
      int[] failures = attempt.failures();
      if (disprove(failures) instanceof Outcome.Unsolvable proof) {
        return proof;
      }
      IntArrayList first = new IntArrayList();
      for (int place : failures) {
        first.add(task.goals()[place]);
      }
      first.add(order, 0, urgent);
      urgent = distinct(first).length;
      first.add(order);
      order = distinct(first);
    }
    return Outcome.UNDECIDED;
  }

  private Outcome disprove(int[] goals) {
    World start = new World(task, effort);
    Neighbourhood neighbourhood = new Neighbourhood(start, effort);
    for (int i = 0; i < Math.min(goals.length, PROOFS_PER_ATTEMPT); i++) {
      long budget = (PROOF_BUDGET + 10 * task.size()) / (i + 1);
      if (neighbourhood.solve(goals[i], other -> true, budget)
          instanceof Outcome.Unsolvable proof) {
        return proof;
      }
      start.undoTo(0);
    }
    return Outcome.UNDECIDED;
  }

  private int[] improve(int[] plan, int[] order, int urgent) {
    if (!repeatsItself(plan)) {
      return plan;
    }
    int[] best = cheaper(plan, Attempt.Restoring.SOON, order, urgent);
    for (Attempt.Restoring restoring : Attempt.Restoring.values()) {
      best = repeatsItself(best) ? cheaper(best, restoring, orderOfCompletion(best), 0) : best;
    }
    return best;
  }

  private int[] cheaper(int[] plan, Attempt.Restoring restoring, int[] order, int urgent) {
    Attempt attempt = new Attempt(guide, restoring, 100 + 2L * plan.length);
    if (attempt.run(order, urgent) instanceof Outcome.Solved solved) {
      int[] other = Trimmer.trim(task, solved.moves(), effort);
      return task.costOf(other) < task.costOf(plan) ? other : plan;
    }
    return plan;
  }

  /** Whether some variable changes more often than there and back again. */
  private boolean repeatsItself(int[] plan) {
    World world = new World(task, effort);
    for (int move : plan) {
      world.apply(move);
    }
    int[] changes = new int[task.variableCount()];
    for (int change = 0; change < world.changeCount(); change++) {
      int variable = world.changedVariable(change);
      if (++changes[variable] > (world.state()[variable] == task.initial()[variable] ? 2 : 1)) {
        return true;
      }
    }
    return false;
  }

  /** The goals, in the order in which a plan last changes their variables. */
  private int[] orderOfCompletion(int[] plan) {
    int[] lastWritten = new int[task.variableCount()];
    for (int step = 0; step < plan.length; step++) {
      int move = plan[step];
      for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
        lastWritten[task.variableOf(effect)] = step;
      }
    }
    Circuit circuit = task.circuit();
    Heap heap = new Heap();
    for (int goal : task.goals()) {
      heap.push(
          circuit.isLiteral(goal) ? lastWritten[circuit.variable(goal)] : plan.length, goal, goal);
    }
    int[] order = new int[heap.size()];
    for (int i = 0; i < order.length; i++) {
      order[i] = heap.pop();
    }
    return order;
  }

  private static int[] distinct(IntArrayList nodes) {
    Marks seen = new Marks(0);
    IntArrayList kept = new IntArrayList();
    for (int i = 0; i < nodes.size(); i++) {
      if (seen.add(nodes.get(i))) {
        kept.add(nodes.get(i));
      }
    }
    return kept.toArray();
  }
}
