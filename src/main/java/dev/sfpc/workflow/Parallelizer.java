package dev.sfpc.workflow;

import dev.sfpc.limits.Deadline;
import dev.sfpc.workflow.order.Demand;
import dev.sfpc.workflow.order.Demands;
import dev.sfpc.workflow.order.Scheduler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Relaxes a plan to a partial order in which every order of the steps is a plan. */
public final class Parallelizer {
  private Parallelizer() {}

  /** The steps of a replay that found no fault, numbered stage by stage. */
  public static Workflow parallelize(Replay replay, Deadline deadline) {
    if (!(replay.verdict() instanceof Verdict.Valid valid)) {
      throw new IllegalArgumentException("the calls are not a plan");
    }
    List<Demand> demands = Demands.forWorkflow(replay.trace(), deadline);
    Workflow plan = valid.workflow();
    return arrange(plan, Scheduler.schedule(plan.steps().size(), demands, deadline));
  }

  static Workflow arrange(Workflow plan, Scheduler.Schedule schedule) {
    List<Step> steps = new ArrayList<>();
    for (int origin : schedule.origins()) {
      int[] earlier = schedule.precedence().predecessors(steps.size());
      steps.add(plan.steps().get(origin).after(Arrays.stream(earlier).boxed().toList()));
    }
    return new Workflow(true, List.copyOf(steps), plan.verbatimNames());
  }
}
