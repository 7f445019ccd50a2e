package dev.sfpc.search;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.limits.LimitReached;
import dev.sfpc.search.classical.AStarSearch;
import dev.sfpc.search.classical.ActionElimination;
import dev.sfpc.search.classical.Components;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.GreedySearch;
import dev.sfpc.search.classical.PatternRefinement;
import dev.sfpc.search.classical.PlanImprovement;
import dev.sfpc.search.classical.Projection;
import dev.sfpc.search.classical.RelaxedReachability;
import dev.sfpc.search.classical.Resumable;
import dev.sfpc.search.classical.SearchOutcome;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves the independent parts of a task. They take turns, so a hard one cannot hide an easy proof.
 */
final class Portfolio {
  /** A part's first turn; each is twice as long as its last, up to the longest. */
  private static final long FIRST_TURN = 400_000;

  private static final long LONGEST_TURN = 20_000_000;

  /**
   * The search for a local cause of "no plan" gets one unit of work for so many of the main one.
   */
  private static final int REFUTATION_SHARE = 4;

  private final Effort effort;
  private final List<Subtask> parts = new ArrayList<>();

  private final class Subtask {
    final Projection projection;
    final GroundTask task;
    long turn = FIRST_TURN;
    long lowerBound;
    long bestCost = Search.NO_BOUND;
    boolean triedGreedy;
    IntArrayList plan = new IntArrayList(0);
    @Nullable Resumable search;
    @Nullable Resumable refutation;

    Subtask(Projection projection) {
      this.projection = projection;
      task = projection.task();
    }

    SearchOutcome takeTurn(Resumable main, boolean mayBeUnsolvable) {
      SearchOutcome outcome = main.proceed(turn);
      if (outcome instanceof SearchOutcome.Inconclusive && mayBeUnsolvable) {
        refutation = refutation == null ? new PatternRefinement(task, effort) : refutation;
        outcome = refutation.proceed(turn / REFUTATION_SHARE);
      } else if (outcome instanceof SearchOutcome.Unsolvable
          && mayBeUnsolvable
          && RelaxedReachability.refute(task, effort) instanceof SearchOutcome.Unsolvable smaller) {
        outcome = smaller;
      } else if (outcome instanceof SearchOutcome.Solved solved) {
        // Even a cheapest plan may have a needless step that is free.
        keep(solved);
        search = null;
        refutation = null;
      }
      turn = Math.min(2 * turn, LONGEST_TURN);
      return outcome;
    }

    /** Once the cheapest plan proves hard, any plan gives a cost to report and to prune by. */
    void seekAnyPlan(AStarSearch main) {
      if (turn == LONGEST_TURN && !triedGreedy) {
        triedGreedy = true;
        if (new GreedySearch(task, effort).proceed(turn) instanceof SearchOutcome.Solved solved) {
          keep(solved);
          main.seekBelow(bestCost + 1);
        }
      }
    }

    private void keep(SearchOutcome.Solved solved) {
      plan = ActionElimination.shorten(task, solved.steps(), effort);
      bestCost = plan.stream().mapToLong(step -> task.operators().get(step).cost()).sum();
    }
  }

  /** Takes a task without invariants. */
  Portfolio(GroundTask task, Effort effort) {
    this.effort = effort;
    Components.of(task, effort).forEach(projection -> parts.add(new Subtask(projection)));
  }

  SearchOutcome anyPlan() {
    Deque<Subtask> waiting = new ArrayDeque<>(parts);
    while (!waiting.isEmpty()) {
      Subtask part = waiting.remove();
      part.search = part.search == null ? new GreedySearch(part.task, effort) : part.search;
      SearchOutcome outcome = part.takeTurn(part.search, true);
      if (outcome instanceof SearchOutcome.Unsolvable proof) {
        return part.projection.lift(proof);
      } else if (outcome instanceof SearchOutcome.Inconclusive) {
        waiting.add(part);
      }
    }
    PlanImprovement improvement = new PlanImprovement(effort);
    parts.forEach(part -> part.plan = improvement.improve(part.task, part.plan));
    return joinedPlans();
  }

  /** A cheapest plan if it costs less than the bound; otherwise it is "unsolvable". */
  SearchOutcome cheapestPlan(long bound) {
    try {
      return cheapestBelow(bound);
    } catch (LimitReached | OutOfMemoryError limit) {
      long best = 0;
      long least = 0;
      for (Subtask part : parts) {
        part.search = null;
        part.refutation = null;
        best =
            Math.max(best, part.bestCost) == Search.NO_BOUND
                ? Search.NO_BOUND
                : best + part.bestCost;
        least += part.lowerBound;
      }
      LimitReached gaveUp =
          limit instanceof LimitReached own ? own : new LimitReached(LimitReached.Cause.MEMORY);
      throw gaveUp.withCosts(best, least);
    }
  }

  private SearchOutcome cheapestBelow(long bound) {
    long lowerBound = 0;
    Deque<Subtask> waiting = new ArrayDeque<>(parts);
    while (!waiting.isEmpty() && lowerBound < bound) {
      Subtask part = waiting.remove();
      boolean fresh = part.search == null;
      AStarSearch search =
          part.search instanceof AStarSearch begun ? begun : new AStarSearch(part.task, effort);
      part.search = search;
      SearchOutcome outcome = SearchOutcome.UNDECIDED;
      // Under a bound, the first estimates alone may settle it, so all come before any search.
      if (bound == Search.NO_BOUND) {
        part.seekAnyPlan(search);
        outcome = part.takeTurn(search, true);
      } else if (!fresh) {
        search.seekBelow(bound - (lowerBound - part.lowerBound));
        outcome = part.takeTurn(search, false);
      }
      lowerBound += search.lowerBound() - part.lowerBound;
      part.lowerBound = search.lowerBound();
      if (outcome instanceof SearchOutcome.Unsolvable proof) {
        return part.projection.lift(proof);
      } else if (outcome instanceof SearchOutcome.Inconclusive) {
        waiting.add(part);
      }
    }
    return lowerBound < bound
        ? joinedPlans()
        : new SearchOutcome.Unsolvable(new BitSet(), new BitSet());
  }

  private SearchOutcome joinedPlans() {
    IntArrayList plan = new IntArrayList();
    parts.forEach(part -> plan.addAll(part.projection.lift(part.plan)));
    return new SearchOutcome.Solved(plan);
  }
}
