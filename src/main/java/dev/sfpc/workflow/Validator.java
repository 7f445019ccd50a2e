package dev.sfpc.workflow;

import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Problem;
import dev.sfpc.task.Call;
import dev.sfpc.task.Task;
import dev.sfpc.workflow.order.Claim;
import dev.sfpc.workflow.order.Demands;
import dev.sfpc.workflow.order.Precedence;
import dev.sfpc.workflow.order.Proof;
import dev.sfpc.workflow.trace.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Checks a workflow of any origin against a task. It trusts only names, parameters and order. */
public final class Validator {
  private Validator() {}

  /** Messages speak of each step by its index. */
  public static Verdict validate(Task task, Workflow workflow, Deadline deadline) {
    List<String> ids =
        IntStream.range(0, workflow.steps().size()).mapToObj(String::valueOf).toList();
    return validate(task, workflow, ids, deadline);
  }

  /**
   * Messages speak of each step by its entry in {@code ids}. A fault in a step's name or parameters
   * has no place, since it lies in the workflow and not in the task.
   */
  public static Verdict validate(
      Task task, Workflow workflow, List<String> ids, Deadline deadline) {
    Calls resolver = new Calls(task);
    for (int i = 0; i < workflow.steps().size(); i++) {
      Step step = workflow.steps().get(i);
      Problem problem = resolver.add(step, Printable.of(Replay.name(ids.get(i), step.path())));
      if (problem != null) {
        return new Verdict.Invalid(problem, i);
      }
    }
    List<Call> calls = resolver.found();
    IntFunction<String> names = step -> Printable.of(Replay.name(ids.get(step), calls.get(step)));
    Trace trace = new Trace(task, calls, deadline);
    Verdict.Invalid fault = Faults.first(trace, names);
    if (fault != null) {
      return fault;
    }
    Verdict valid = new Verdict.Valid(rebuild(trace, workflow));
    return workflow.parallel()
        ? checkAllOrders(trace, precedence(workflow), names, valid, deadline)
        : valid;
  }

  private static Verdict checkAllOrders(
      Trace trace, Precedence order, IntFunction<String> names, Verdict valid, Deadline deadline) {
    List<Proof.Doubt> overlaps = Proof.doubts(turns(trace), order, deadline);
    if (!overlaps.isEmpty()) {
      Proof.Doubt overlap = overlaps.get(0);
      int step = overlap.hastened().get(0);
      String other = names.apply(overlap.postponed().get(0));
      return new Verdict.Invalid(
          WorkflowMessage.SIDE_BY_SIDE.error(overlap.at(), other, names.apply(step)), step);
    }
    List<Proof.Doubt> doubts = Proof.doubts(Demands.forSafety(trace, deadline), order, deadline);
    return doubts.isEmpty()
        ? valid
        : new Trials(trace, order, names, deadline).settle(doubts, valid);
  }

  private static List<Claim> turns(Trace trace) {
    return Demands.turns(trace).stream()
        .map(turn -> new Claim(turn, trace.calls().get(turn.second()).action().procedure().at()))
        .toList();
  }

  private static Workflow rebuild(Trace trace, Workflow given) {
    List<Step> steps = new ArrayList<>();
    for (Step step : Replay.steps(trace)) {
      steps.add(step.after(given.steps().get(steps.size()).predecessors()));
    }
    return new Workflow(given.parallel(), List.copyOf(steps));
  }

  static Precedence precedence(Workflow workflow) {
    int[][] predecessors = new int[workflow.steps().size()][];
    for (int step = 0; step < predecessors.length; step++) {
      List<Integer> earlier = workflow.steps().get(step).predecessors();
      predecessors[step] = earlier.stream().mapToInt(Integer::intValue).toArray();
    }
    return new Precedence(predecessors);
  }
}
