package dev.sfpc.translators.downward;

import dev.sfpc.ground.task.Operator;
import java.util.List;

/** What the planner established. */
public sealed interface PlannerResult {
  /** A plan, without bookkeeping, and the end of the planner's log. */
  record PlannerPlan(List<Operator> operators, List<String> log) implements PlannerResult {}

  /** It is proved that there is no plan. */
  record PlannerProof() implements PlannerResult {}
}
