package dev.sfpc.workflow;

import dev.sfpc.task.QualifiedName;
import dev.sfpc.task.Value;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * One step of a workflow. Paths and parameter names carry no {@code $.}, and maps keep their order.
 *
 * @param path the action's dotted path; for a SAS task, the operator's name
 * @param action the names in that path
 * @param parameters in declared order
 * @param condition the values, just before the step, on which its action's condition rests
 * @param effect what it assigns
 * @param schemas the owner's, most specific first
 * @param predecessors indices of earlier steps, ascending; empty in a sequential workflow
 * @param duration empty unless the task states a duration for some action
 */
public record PlannedStep(
    String path,
    QualifiedName action,
    Map<String, Value> parameters,
    Map<String, Value> condition,
    Map<String, Value> effect,
    int cost,
    List<String> schemas,
    List<Integer> predecessors,
    OptionalInt duration) {
  public PlannedStep {
    condition = recorded(condition);
    effect = recorded(effect);
  }

  /** A step of an action of a task. */
  public PlannedStep(
      QualifiedName action,
      Map<String, Value> parameters,
      Map<String, Value> condition,
      Map<String, Value> effect,
      int cost,
      List<String> schemas,
      List<Integer> predecessors) {
    this(
        action.toString(),
        action,
        parameters,
        condition,
        effect,
        cost,
        schemas,
        predecessors,
        OptionalInt.empty());
  }

  /** A step that keeps its name as a file spells it; one that is no path is a single name. */
  public PlannedStep(
      String name,
      Map<String, Value> parameters,
      Map<String, Value> condition,
      Map<String, Value> effect,
      int cost,
      List<String> schemas,
      List<Integer> predecessors) {
    this(
        name,
        namesIn(name),
        parameters,
        condition,
        effect,
        cost,
        schemas,
        predecessors,
        OptionalInt.empty());
  }

  /** The object that has the action. */
  public QualifiedName owner() {
    QualifiedName owner = action.parent();
    return owner == null ? QualifiedName.ROOT : owner;
  }

  /** The same step with other predecessors. */
  public PlannedStep after(List<Integer> earlier) {
    return new PlannedStep(
        path, action, parameters, condition, effect, cost, schemas, earlier, duration);
  }

  /** The same step with other values for its condition. */
  public PlannedStep listing(Map<String, Value> values) {
    return new PlannedStep(
        path, action, parameters, values, effect, cost, schemas, predecessors, duration);
  }

  /** The same step with a stated duration. */
  public PlannedStep lasting(int time) {
    return new PlannedStep(
        path,
        action,
        parameters,
        condition,
        effect,
        cost,
        schemas,
        predecessors,
        OptionalInt.of(time));
  }

  /** Its duration, which counts as 1 where none is stated. */
  public int time() {
    return duration.orElse(1);
  }

  private static Map<String, Value> recorded(Map<String, Value> values) {
    for (Value value : values.values()) {
      if (value instanceof Value.Missing) {
        Map<String, Value> plain = new LinkedHashMap<>(values);
        plain.replaceAll((path, old) -> old.recorded());
        return Collections.unmodifiableMap(plain);
      }
    }
    return values;
  }

  private static QualifiedName namesIn(String name) {
    QualifiedName parsed = QualifiedName.parse(name);
    return parsed == null ? QualifiedName.ROOT.child(name) : parsed;
  }
}
