package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.task.GroundTask;

/** Spends a little work, unasked, on making plans cheaper. All plans share one allowance. */
public final class PlanImprovement {
  private static final long IN_ALL = 8_000_000;
  private static final long FOR_PROOF = 2_000_000;

  /** The most operators of a task on which optimal search is tried. */
  private static final int SMALL_TASK = 500;

  private final Effort effort;
  private final long end;

  public PlanImprovement(Effort effort) {
    this.effort = effort;
    end = effort.spent() + Math.min(IN_ALL, effort.left() / 4);
  }

  /** A plan that costs no more. */
  public IntArrayList improve(GroundTask task, IntArrayList plan) {
    return cheapestIfQuick(task, rerouted(task, plan));
  }

  private IntArrayList rerouted(GroundTask task, IntArrayList plan) {
    IntArrayList better =
        effort.spent() < end
            ? Rerouting.improve(task, plan, (end - effort.spent()) / 2, effort)
            : plan;
    return better.equals(plan) ? plan : ActionElimination.shorten(task, better, effort);
  }

  private IntArrayList cheapestIfQuick(GroundTask task, IntArrayList plan) {
    if (effort.spent() >= end || task.operators().size() > SMALL_TASK) {
      return plan;
    }
    AStarSearch search = new AStarSearch(task, effort);
    search.seekBelow(cost(task, plan));
    return search.proceed(Math.min(FOR_PROOF, end - effort.spent()))
            instanceof SearchOutcome.Solved cheapest
        ? ActionElimination.shorten(task, cheapest.steps(), effort)
        : plan;
  }

  static long cost(GroundTask task, IntArrayList plan) {
    return plan.stream().mapToLong(step -> task.operators().get(step).cost()).sum();
  }
}
