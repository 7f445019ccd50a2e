package dev.sfpc.check;

import dev.sfpc.check.order.Demand;
import dev.sfpc.check.order.Listing;
import dev.sfpc.check.order.OrderProof;
import dev.sfpc.check.order.Precedence;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Problem;
import dev.sfpc.source.Span;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Checks a workflow of any origin against a task. It trusts only names, parameters and order. */
public final class Validator {
  private Validator() {}

  /** Messages speak of each step by its index. */
  public static Verdict validate(PlanningTask task, StepGraph workflow, Deadline deadline) {
    List<String> ids =
        IntStream.range(0, workflow.steps().size()).mapToObj(String::valueOf).toList();
    return validate(task, workflow, ids, deadline);
  }

  /**
   * Messages speak of each step by its entry in {@code ids}. A fault in a step's name or parameters
   * has no place, since it lies in the workflow and not in the task.
   */
  public static Verdict validate(
      PlanningTask task, StepGraph workflow, List<String> ids, Deadline deadline) {
    Calls resolver = new Calls(task);
    for (int i = 0; i < workflow.steps().size(); i++) {
      PlannedStep step = workflow.steps().get(i);
      Problem problem = resolver.add(step, Printable.of(Replay.name(ids.get(i), step.path())));
      if (problem != null) {
        return new Verdict.Rejected(problem, i);
      }
    }
    List<Call> calls = resolver.found();
    IntFunction<String> names = step -> Printable.of(Replay.name(ids.get(step), calls.get(step)));
    Replay replay = new Replay(task, calls, names, deadline);
    if (!(replay.verdict() instanceof Verdict.Accepted) || !workflow.parallel()) {
      return replay.verdict();
    }
    Listing listing = Listing.asPlanned(precedence(workflow));
    List<OrderProof.Doubt> doubts =
        OrderProof.doubts(replay.demands(deadline).claims(), listing, deadline);
    for (OrderProof.Doubt doubt : doubts) {
      if (doubt.claim().demand() instanceof Demand.Exclusive) {
        int step = doubt.hastened().get(0);
        Span at = calls.get(step).action().procedure().at();
        String other = names.apply(doubt.postponed().get(0));
        return new Verdict.Rejected(
            CheckMessage.SIDE_BY_SIDE.error(at, other, names.apply(step)), step);
      }
    }
    Verdict valid = new Verdict.Accepted(replay.arrange(listing, deadline));
    return doubts.isEmpty()
        ? valid
        : new OrderTrials(task, calls, listing.order(), names, deadline).settle(doubts, valid);
  }

  static Precedence precedence(StepGraph workflow) {
    int[][] predecessors = new int[workflow.steps().size()][];
    for (int step = 0; step < predecessors.length; step++) {
      List<Integer> earlier = workflow.steps().get(step).predecessors();
      predecessors[step] = earlier.stream().mapToInt(Integer::intValue).toArray();
    }
    return new Precedence(predecessors);
  }
}
