package dev.sfpc.search.proof;

import dev.sfpc.eval.GroundCall;
import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.store.PartialState;
import java.util.Comparator;
import java.util.List;

/** A lower bound on the cost of any plan, in about linear time: the best of several. */
public final class CostBound {
  private static final long WORK_ON_QUOTAS = 500_000;
  private static final long WORK_ON_QUOTAS_PER_VARIABLE = 50;

  /** Costs go to the first landmark that asks, and neither order is always the better one. */
  private static final List<Comparator<ActionLandmark>> ORDERS =
      List.of(
          Comparator.comparingLong(ActionLandmark::breadth).thenComparingLong(one -> -one.times()),
          Comparator.<ActionLandmark>comparingLong(one -> -one.times())
              .thenComparingLong(ActionLandmark::breadth));

  private CostBound() {}

  /** The bound, from the initial state. It stops once it reaches {@code enough}. */
  public static long of(LiftedState state, List<GroundCall> plan, long enough) {
    FactLandmarks landmarks = new FactLandmarks(state);
    PartialState blank = new PartialState(state.store());
    long best = 0;
    for (int i = 0; i < ORDERS.size() && best < enough; i++) {
      CostPartition costs =
          new CostPartition(call -> call.action().leastCost(call.newFrame(), blank));
      long total = 0;
      for (ActionLandmark landmark : landmarks.certain().stream().sorted(ORDERS.get(i)).toList()) {
        total = Math.addExact(total, costs.charge(landmark));
      }
      long work = WORK_ON_QUOTAS + WORK_ON_QUOTAS_PER_VARIABLE * state.store().variableCount();
      total += total < enough ? QuotaBound.of(state, landmarks, costs, work) : 0;
      best = Math.max(best, total);
    }
    return best < enough
        ? Math.max(best, new ProjectionBound(state).of(plan, landmarks.certain()))
        : best;
  }
}
