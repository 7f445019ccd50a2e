package dev.sfpc.execute;

import dev.sfpc.check.Replay;
import dev.sfpc.check.Validator;
import dev.sfpc.check.Verdict;
import dev.sfpc.limits.Deadline;
import dev.sfpc.render.steps.Steps;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Plans so that what drift has broken is mended before the change goes on. Under repair alone, a
 * plan may leave a constraint broken until its last step.
 */
final class MendFirst {
  private MendFirst() {}

  /** A checked workflow for {@code task}, which is the model from the state {@code now}. */
  static StepGraph plan(
      ClosedLoop loop, PlanningTask task, Map<String, Value> now, boolean parallel) {
    if (!task.repair() || Replay.brokenAtStart(task, Deadline.never()).isEmpty()) {
      return loop.replanner().plan(task, parallel);
    }
    StepGraph mending =
        loop.replanner()
            .plan(task.withRequirements(List.of(), task.globals(), List.of()), parallel);
    Map<String, Value> mended = new HashMap<>(now);
    mending.steps().forEach(step -> mended.putAll(step.effect()));
    try {
      StepGraph rest = loop.replanner().plan(loop.model().from(mended, List.of()), parallel);
      if (Validator.validate(task, join(mending, rest), Deadline.never())
          instanceof Verdict.Accepted valid) {
        return valid.workflow();
      }
    } catch (ClosedLoop.NoNewPlan deadEnd) {
      // Another way of mending may still lead to the goal.
    }
    return loop.replanner().plan(task, parallel);
  }

  /** The steps of {@code second} after all those of {@code first}. */
  private static StepGraph join(StepGraph first, StepGraph second) {
    int offset = first.steps().size();
    List<List<Integer>> successors = Steps.successors(first);
    List<Integer> last =
        IntStream.range(0, offset)
            .filter(i -> first.parallel() && successors.get(i).isEmpty())
            .boxed()
            .toList();
    List<PlannedStep> steps = new ArrayList<>(first.steps());
    for (PlannedStep step : second.steps()) {
      steps.add(
          step.after(
              step.predecessors().isEmpty()
                  ? last
                  : step.predecessors().stream().map(i -> i + offset).toList()));
    }
    return new StepGraph(first.parallel(), steps);
  }
}
