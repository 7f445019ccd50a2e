package dev.sfpc.execute.observe;

import dev.sfpc.check.Calls;
import dev.sfpc.execute.journal.Event;
import dev.sfpc.execute.journal.RunHistory;
import dev.sfpc.interpret.Effects;
import dev.sfpc.interpret.Evaluator;
import dev.sfpc.normalize.MovableTask;
import dev.sfpc.source.Printable;
import dev.sfpc.source.SourceFile;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The value that each variable is known to have: from the steps so far, and from what was seen. */
public final class KnownState {
  private final MovableTask model;
  private final Set<String> relevant;
  private final Map<String, Value> values;
  // What the plan had for each variable that is now known to differ.
  private final Map<String, Value> planned = new LinkedHashMap<>();
  private PlanningTask task;
  private Calls calls;

  /** Starts at {@code start}, and takes the steps that it is told of from {@code workflow}. */
  public KnownState(MovableTask model, Map<String, Value> start, StepGraph workflow) {
    this.model = model;
    this.relevant = MentionedNames.variablesIn(model.task());
    this.values = new LinkedHashMap<>(start);
    this.task = model.from(start, argumentsOf(workflow));
    this.calls = new Calls(task);
  }

  public static List<Value> argumentsOf(StepGraph workflow) {
    return workflow.steps().stream()
        .flatMap(step -> step.parameters().values().stream())
        .distinct()
        .toList();
  }

  public Map<String, Value> values() {
    return Collections.unmodifiableMap(values);
  }

  public Value get(String path) {
    return values.getOrDefault(path, Value.Special.UNSET);
  }

  /** Takes later steps from a plan for {@code posed}, which starts from the state as it is now. */
  public void startAgain(PlanningTask posed) {
    task = posed;
    calls = new Calls(posed);
    planned.clear();
  }

  /** What the step would assign now. A count that other steps change too depends on their order. */
  public Map<String, Value> effectsOf(PlannedStep step) {
    Evaluator now = new Evaluator(task, variable -> get(variable.path()));
    if (!(Effects.of(calls.of(step), now) instanceof Effects.Assigned assigned)) {
      return step.effect();
    }
    Map<String, Value> effects = new LinkedHashMap<>();
    assigned.values().forEach((variable, value) -> effects.put(variable.path(), value.recorded()));
    return effects;
  }

  /** Takes the values that a step has assigned. */
  public void assign(Map<String, Value> effects) {
    values.putAll(effects);
    effects.keySet().forEach(planned::remove);
  }

  /** Takes values that were seen, and says whether one that is new could matter to a plan. */
  public boolean see(Map<String, Value> seen) {
    boolean matters = false;
    for (Map.Entry<String, Value> entry : seen.entrySet()) {
      String path = entry.getKey();
      Value old = get(path);
      values.put(path, entry.getValue());
      if (!old.equals(entry.getValue()) && relevant.contains(path)) {
        matters = true;
        planned.putIfAbsent(path, old);
        planned.remove(path, entry.getValue());
      }
    }
    return matters;
  }

  /** Follows one event of a journal, and returns the values that it gives. */
  public Map<String, Value> replay(RunHistory.StepTransition change) {
    SourceFile state = change.state();
    PlannedStep step = change.step();
    Map<String, Value> given =
        state != null ? model.read(state) : step != null ? effectsOf(step) : Map.of();
    if (change.event() == Event.OBSERVED) {
      see(given);
    } else {
      assign(given);
    }
    return given;
  }

  public boolean differs(String path) {
    return planned.containsKey(path);
  }

  /** A line for each variable that matters and is not as the plan had it. */
  public List<String> differences() {
    return planned.entrySet().stream()
        .map(entry -> difference(entry.getKey(), entry.getValue(), get(entry.getKey())))
        .toList();
  }

  public static String difference(String path, Value expected, Value seen) {
    return Printable.of(path + ": expected " + expected.show() + ", saw " + seen.show());
  }
}
