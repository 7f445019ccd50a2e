package dev.sfpc.check;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import dev.sfpc.check.order.Demands;
import dev.sfpc.check.order.Listing;
import dev.sfpc.check.order.OrderProof;
import dev.sfpc.check.order.Precedence;
import dev.sfpc.check.trace.Signal;
import dev.sfpc.check.trace.Trace;
import dev.sfpc.interpret.Evaluator;
import dev.sfpc.interpret.Interpreter;
import dev.sfpc.interpret.Scope;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.BadInput;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.TaskMessage;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A plan checked against its task, in time near-linear in the two. */
public final class Replay {
  private final Trace trace;
  private final Verdict verdict;
  private @Nullable Demands demands;

  /**
   * Replays the calls. Keep the result only to schedule it.
   *
   * @throws BadInput if the plan meets an overflow, or a cost or duration that is out of range
   */
  public Replay(PlanningTask task, List<Call> calls, Deadline deadline) {
    this(task, calls, step -> name(String.valueOf(step), calls.get(step)), deadline);
  }

  /** {@code names} gives the words for a step. */
  Replay(PlanningTask task, List<Call> calls, IntFunction<String> names, Deadline deadline) {
    trace = new Trace(task, calls, deadline);
    Verdict.Rejected fault = Faults.first(trace, names);
    verdict = fault == null ? new Verdict.Accepted(new StepGraph(false, steps())) : fault;
  }

  /** The {@link #verdict} on the calls. */
  public static Verdict run(PlanningTask task, List<Call> calls, Deadline deadline) {
    return new Replay(task, calls, deadline).verdict;
  }

  /** The global constraints that the initial state breaks. */
  public static List<Requirement> brokenAtStart(PlanningTask task, Deadline deadline) {
    Trace trace =
        new Trace(task.withRequirements(task.globals(), List.of(), List.of()), List.of(), deadline);
    Interpreter interpreter = new Interpreter(task);
    return IntStream.range(0, task.globals().size())
        .filter(
            i ->
                trace.overflows()
                    ? !interpreter.holds(task.globals().get(i).formula(), interpreter.initial())
                    : !trace.goals().get(i).signal().holdsAt(0))
        .mapToObj(task.globals()::get)
        .toList();
  }

  /** The sequential workflow of the calls, or their first fault; never undecided. */
  public Verdict verdict() {
    return verdict;
  }

  /** The sequential workflow of calls that are a plan. */
  public StepGraph workflow() {
    if (!(verdict instanceof Verdict.Accepted valid)) {
      throw new IllegalStateException("the calls are not a plan");
    }
    return valid.workflow();
  }

  /** What a partial order of a plan's steps must satisfy. */
  public Demands demands(Deadline deadline) {
    if (demands == null) {
      demands = Demands.of(trace, deadline);
    }
    return demands;
  }

  /** The replay of the same calls in another order, which gives each by its index here. */
  public Replay reordered(int[] sequence, Deadline deadline) {
    return new Replay(
        trace.task(), Arrays.stream(sequence).mapToObj(trace.calls()::get).toList(), deadline);
  }

  /** The parallel workflow, if it is proved that every order that it allows is a plan. */
  public Verdict prove(Listing listing, Deadline deadline) {
    List<OrderProof.Doubt> doubts =
        OrderProof.doubts(demands(deadline).claims(), listing, deadline);
    return doubts.isEmpty()
        ? new Verdict.Accepted(arrange(listing, deadline))
        : new Verdict.Unproved(CheckMessage.UNDECIDED.error(doubts.get(0).claim().at()));
  }

  /** How messages speak of a step. */
  static String name(String id, Object action) {
    return "step " + id + " (" + action + ")";
  }

  /** The steps in a partial order. Each lists only the values that it finds in every order. */
  StepGraph arrange(Listing listing, Deadline deadline) {
    List<PlannedStep> steps = workflow().steps();
    if (listing.order().size() != steps.size()) {
      throw new IllegalArgumentException("the order is for another plan");
    }
    LongArrayList pairs = new LongArrayList();
    BitSet moved = new BitSet();
    for (int step = 0; step < steps.size(); step++) {
      for (Variable variable : trace.grounds().get(step)) {
        int time = surround(variable, step, listing, pairs);
        if (!findsSame(variable, time, step)) {
          moved.set(step);
        }
      }
    }
    LongHashSet unordered = listing.order().unordered(pairs, listing.order().fairWork(), deadline);
    List<PlannedStep> certain = new ArrayList<>(steps);
    for (int step = 0; step < steps.size(); step++) {
      if (moved.get(step) || !unordered.isEmpty()) {
        certain.set(step, withCertainValues(steps.get(step), step, listing, unordered));
      }
    }
    return new StepGraph(true, listing.arrange(certain::get));
  }

  private PlannedStep withCertainValues(
      PlannedStep step, int origin, Listing listing, LongHashSet unordered) {
    List<Variable> certain = new ArrayList<>();
    LongArrayList pairs = new LongArrayList();
    for (Variable variable : trace.grounds().get(origin)) {
      pairs.elementsCount = 0;
      boolean same = findsSame(variable, surround(variable, origin, listing, pairs), origin);
      for (int i = 0; i < pairs.size(); i++) {
        same &= !unordered.contains(pairs.get(i));
      }
      if (same) {
        certain.add(variable);
      }
    }
    return certain.size() == step.condition().size() ? step : step.listing(values(certain, origin));
  }

  private boolean findsSame(Variable variable, int time, int step) {
    return trace
        .timelines()
        .valueAt(variable, time)
        .equals(trace.timelines().valueAt(variable, step));
  }

  /**
   * Adds the pairs that keep a step between the changes of a variable that it is listed between.
   * Returns a time of the plan at which the variable has the value that the step then finds.
   */
  private int surround(Variable variable, int step, Listing listing, LongArrayList pairs) {
    int id = listing.id(step);
    int time = trace.timelines().timeAfter(variable, change -> listing.id(change) < id);
    int next = trace.timelines().nextChange(variable, time);
    if (time > 0) {
      pairs.add(Precedence.pair(listing.id(time - 1), id));
    }
    if (next != Signal.NEVER && next != step) {
      pairs.add(Precedence.pair(id, listing.id(next)));
    }
    return time;
  }

  private List<PlannedStep> steps() {
    Evaluator start = new Evaluator(trace.task(), Variable::initial);
    boolean timed =
        trace.task().actions().stream().anyMatch(action -> action.procedure().duration() != null);
    List<PlannedStep> steps = new ArrayList<>(trace.calls().size());
    for (int i = 0; i < trace.calls().size(); i++) {
      Call call = trace.calls().get(i);
      PlannedStep step =
          new PlannedStep(
              call.action().name(),
              parameters(call),
              values(trace.grounds().get(i), i),
              values(trace.timelines().writes(i), i + 1),
              Faults.cost(call, start).orElseThrow(),
              call.action().owner().schemas(),
              List.of());
      steps.add(timed ? step.lasting(duration(call, start)) : step);
    }
    return Collections.unmodifiableList(steps);
  }

  private static int duration(Call call, Evaluator start) {
    Procedure procedure = call.action().procedure();
    String shown;
    try {
      Value value =
          start.value(Objects.requireNonNullElse(procedure.duration(), Term.ONE), Scope.of(call));
      if (value instanceof Value.Int whole
          && whole.value() >= 0
          && whole.value() <= Integer.MAX_VALUE) {
        return (int) whole.value();
      }
      shown = value == null ? "without a value" : value.show();
    } catch (ArithmeticException e) {
      shown = "past 64 bits";
    }
    throw new BadInput(TaskMessage.BAD_DURATION.error(procedure.at(), call, shown));
  }

  private static Map<String, Value> parameters(Call call) {
    List<Procedure.Parameter> declared = call.action().procedure().parameters();
    return inOrder(declared.size(), i -> declared.get(i).name(), call.arguments()::get);
  }

  private Map<String, Value> values(List<Variable> variables, int time) {
    return inOrder(
        variables.size(),
        i -> variables.get(i).path(),
        i -> trace.timelines().valueAt(variables.get(i), time));
  }

  // Most maps have one entry or none, and those have a compact form.
  private static Map<String, Value> inOrder(
      int size, IntFunction<String> keys, IntFunction<Value> values) {
    if (size <= 1) {
      return size == 0 ? Map.of() : Map.of(keys.apply(0), values.apply(0));
    }
    Map<String, Value> map = new LinkedHashMap<>(2 * size);
    for (int i = 0; i < size; i++) {
      map.put(keys.apply(i), values.apply(i));
    }
    return Collections.unmodifiableMap(map);
  }
}
