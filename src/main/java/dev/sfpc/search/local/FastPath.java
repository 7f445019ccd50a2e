package dev.sfpc.search.local;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.Marks;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.Outcome;
import dev.sfpc.search.local.model.World;
import dev.sfpc.search.local.relax.Reachability;
import dev.sfpc.search.trim.Trimmer;
import java.util.Arrays;

/**
 * Solves a loosely coupled task in about linear time, or proves by a local cause that it has no
 * plan, or gives up. Goals that fail go first in the next attempt.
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
        Rivals rivals = new Rivals(guide, 200_000 + 2 * (effort.spent() - start));
        int[] plan = Trimmer.trim(task, solved.moves(), effort);
        return new Outcome.Solved(
            rivals.improve(plan, order, failed.length, attempt.missedInvestments()));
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
