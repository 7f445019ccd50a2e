package dev.sfpc;

import dev.sfpc.render.steps.Steps;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One step of a workflow. Paths are dotted and carry no {@code $.}; maps keep their order, and hold
 * values as the {@linkplain dev.sfpc package} describes them.
 */
public final class Step {
  private final dev.sfpc.workflow.StepGraph workflow;
  private final int index;
  private final String id;

  Step(dev.sfpc.workflow.StepGraph workflow, int index, String id) {
    this.workflow = workflow;
    this.index = index;
    this.id = id;
  }

  /** Its place in {@link Workflow#steps}. */
  public int index() {
    return index;
  }

  /** What messages call it: the id in the file that it was read from, or else its index. */
  public String id() {
    return id;
  }

  /** The path of its action, such as {@code pc.redirect}; for a SAS task, the operator's name. */
  public String name() {
    return workflow.steps().get(index).path();
  }

  /** The arguments by the names of their parameters, in declared order. */
  public Map<String, @Nullable Object> parameters() {
    return PlainValues.of(workflow.steps().get(index).parameters());
  }

  /** The values, by path and just before the step, on which its action's condition rests. */
  public Map<String, @Nullable Object> condition() {
    return PlainValues.of(workflow.steps().get(index).condition());
  }

  /** The values, by path, that it assigns. */
  public Map<String, @Nullable Object> effect() {
    return PlainValues.of(workflow.steps().get(index).effect());
  }

  /** The cost of its action. */
  public long cost() {
    return workflow.steps().get(index).cost();
  }

  /** How long it takes, in the task's own unit; 1 if none is stated. */
  public long duration() {
    return workflow.steps().get(index).time();
  }

  /** The schemas of the object that owns the action, most specific first. */
  public List<String> schemas() {
    return List.copyOf(workflow.steps().get(index).schemas());
  }

  /** The indices of the steps that it waits for; in a sequential workflow, the one before it. */
  public List<Integer> predecessors() {
    return List.copyOf(workflow.predecessors(index));
  }

  /** The call, such as {@code pc.redirect(s = b)}, free of control codes. */
  @Override
  public String toString() {
    return Steps.call(workflow.steps().get(index));
  }
}
