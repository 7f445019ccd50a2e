package dev.sfpc.workflow;

import dev.sfpc.interpret.Evaluator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.task.Call;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Task;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import dev.sfpc.workflow.trace.Trace;
import dev.sfpc.workflow.trace.Witness;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Checks a plan against its task, in time near-linear in the two. */
public final class Replay {
  private final Trace trace;
  private final Verdict verdict;

  /** Replays the calls. Keep the result only to hand it to the {@link Parallelizer}. */
  public Replay(Task task, List<Call> calls, Deadline deadline) {
    trace = new Trace(task, calls, deadline);
    Verdict.Invalid fault =
        Faults.first(trace, step -> name(String.valueOf(step), calls.get(step)));
    verdict = fault == null ? new Verdict.Valid(new Workflow(false, steps(trace))) : fault;
  }

  /** The {@link #verdict} on the calls. */
  public static Verdict run(Task task, List<Call> calls, Deadline deadline) {
    return new Replay(task, calls, deadline).verdict;
  }

  /** The global constraints that the initial state breaks. */
  public static List<Requirement> brokenAtStart(Task task, Deadline deadline) {
    Task statements = task.withRequirements(task.globals(), List.of(), List.of());
    List<Trace.Check> checks = new Trace(statements, List.of(), deadline).goals();
    return IntStream.range(0, checks.size())
        .filter(i -> !checks.get(i).signal().holdsAt(0))
        .mapToObj(task.globals()::get)
        .toList();
  }

  /** The sequential workflow of the calls, or their first fault; never undecided. */
  public Verdict verdict() {
    return verdict;
  }

  Trace trace() {
    return trace;
  }

  /** How messages speak of a step. */
  static String name(String id, Object action) {
    return "step " + id + " (" + action + ")";
  }

  /** The steps of a trace that has no fault. */
  static List<Step> steps(Trace trace) {
    Evaluator start = new Evaluator(trace.task(), Variable::initial);
    List<Step> steps = new ArrayList<>(trace.calls().size());
    for (int i = 0; i < trace.calls().size(); i++) {
      Call call = trace.calls().get(i);
      steps.add(
          new Step(
              call.action().name(),
              parameters(call),
              byPath(Witness.ofCondition(trace, i).values()),
              byPath(trace.history().writes(i)),
              start.cost(call).orElseThrow(),
              call.action().owner().schemas(),
              List.of()));
    }
    return Collections.unmodifiableList(steps);
  }

  private static Map<String, Value> parameters(Call call) {
    List<Procedure.Parameter> declared = call.action().procedure().parameters();
    Map<String, Value> parameters = new LinkedHashMap<>();
    for (int i = 0; i < declared.size(); i++) {
      parameters.put(declared.get(i).name(), call.arguments().get(i));
    }
    return frozen(parameters);
  }

  private static Map<String, Value> byPath(Map<Variable, Value> values) {
    Map<String, Value> named = new LinkedHashMap<>();
    values.forEach((variable, value) -> named.put(variable.path(), value));
    return frozen(named);
  }

  // Most maps have one entry or none, and those have a compact form.
  private static Map<String, Value> frozen(Map<String, Value> map) {
    return map.size() <= 1 ? Map.copyOf(map) : Collections.unmodifiableMap(map);
  }
}
