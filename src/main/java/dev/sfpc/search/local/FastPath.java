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
import java.util.Arrays;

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

  /** What an attempt to beat a plan may spend. */
  private long workForRivals;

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
    int[] usual = guide.order().sorted();
    int[] failed = {};
    for (int i = 0; i < ATTEMPTS; i++) {
      IntArrayList goals = new IntArrayList();
      for (int place : failed) {
        goals.add(task.goals()[place]);
      }
      int[] order = distinct(goals.toArray(), usual);
      Attempt.Restoring restoring = i % 3 == 2 ? Attempt.Restoring.SOON : Attempt.Restoring.LAST;
      long start = effort.spent();
      Attempt attempt = new Attempt(guide, restoring, 2_000 + 8 * task.size(), Long.MAX_VALUE / 2);
      if (attempt.run(order, failed.length) instanceof Outcome.Solved solved) {
        workForRivals = 200_000 + 2 * (effort.spent() - start);
        int[] plan = Trimmer.trim(task, solved.moves(), effort);
        return new Outcome.Solved(improve(plan, order, failed.length, attempt.missedInvestments()));
      }
      failed = distinct(attempt.failures(), failed);
      if (disprove(failed, attempt.failures().length) instanceof Outcome.Unsolvable proof) {
        return proof;
      }
    }
    return Outcome.UNDECIDED;
  }

  /** Tries each of the latest failures alone, and then the first few failures together. */
  private Outcome disprove(int[] failed, int latest) {
    World start = new World(task, effort);
    Neighbourhood neighbourhood = new Neighbourhood(start, effort);
    int alone = Math.min(latest, PROOFS_PER_ATTEMPT);
    for (int i = 0; i <= alone && i < failed.length; i++) {
      int[] goals =
          i < alone
              ? new int[] {failed[i]}
              : Arrays.copyOf(failed, Math.min(failed.length, latest + 2));
      long budget = (PROOF_BUDGET + 10 * task.size()) / (i + 1);
      if (goals.length <= PROOFS_PER_ATTEMPT
          && neighbourhood.solve(goals, other -> true, budget)
              instanceof Outcome.Unsolvable proof) {
        return proof;
      }
      start.undoTo(0);
    }
    return Outcome.UNDECIDED;
  }

  private int[] improve(int[] plan, int[] order, int urgent, int[] investments) {
    int[] best = plan;
    if (investments.length > 0) {
      Attempt attempt = rival(best, Attempt.Restoring.LAST);
      attempt.invest(investments);
      best = cheaper(best, attempt.run(order, urgent));
    }
    if (!Repetition.occursIn(best, task, effort)) {
      return best;
    }
    best = cheaper(best, rival(best, Attempt.Restoring.SOON).run(order, urgent));
    for (Attempt.Restoring restoring : Attempt.Restoring.values()) {
      if (Repetition.occursIn(best, task, effort)) {
        best = cheaper(best, rival(best, restoring).run(orderOfCompletion(best), 0));
      }
    }
    return best;
  }

  private Attempt rival(int[] plan, Attempt.Restoring restoring) {
    return new Attempt(guide, restoring, 100 + 2L * plan.length, workForRivals);
  }

  private int[] cheaper(int[] plan, Outcome rival) {
    if (rival instanceof Outcome.Solved solved) {
      int[] other = Trimmer.trim(task, solved.moves(), effort);
      return task.costOf(other) < task.costOf(plan) ? other : plan;
    }
    return plan;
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

  private static int[] distinct(int[] first, int[] then) {
    Marks seen = new Marks(0);
    IntArrayList kept = new IntArrayList();
    for (int[] items : new int[][] {first, then}) {
      for (int item : items) {
        if (seen.add(item)) {
          kept.add(item);
        }
      }
    }
    return kept.toArray();
  }
}
