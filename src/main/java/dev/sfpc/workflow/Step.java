package dev.sfpc.workflow;

import dev.sfpc.task.Value;
import java.util.List;
import java.util.Map;

/**
 * One step of a workflow. Paths and parameter names carry no {@code $.}, and maps keep their order.
 *
 * @param path the action's dotted path; for a SAS task, the operator's name
 * @param parameters in declared order
 * @param condition the values, just before the step, on which its action's condition rests
 * @param effect what it assigns
 * @param schemas the owner's, most specific first
 * @param predecessors indices of earlier steps, ascending; empty in a sequential workflow
 */
public record Step(
    String path,
    Map<String, Value> parameters,
    Map<String, Value> condition,
    Map<String, Value> effect,
    int cost,
    List<String> schemas,
    List<Integer> predecessors) {
  /** The same step with other predecessors. */
  public Step after(List<Integer> earlier) {
    return new Step(path, parameters, condition, effect, cost, schemas, earlier);
  }
}
