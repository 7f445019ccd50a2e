package dev.sfpc.execute;

import dev.sfpc.render.steps.Steps;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One workflow of a run, and where each of its steps stands. */
final class RunProgress {
  private final StepGraph workflow;
  private final List<StepContext> steps;
  private final List<List<Integer>> successors;
  private final List<StepStatus> results;
  private int settled;

  RunProgress(StepGraph workflow, List<String> ids) {
    this.workflow = workflow;
    this.steps =
        IntStream.range(0, workflow.steps().size())
            .mapToObj(i -> new StepContext(i, Steps.id(ids, i), workflow.steps().get(i)))
            .toList();
    this.successors = Steps.successors(workflow);
    this.results = new ArrayList<>(Collections.nCopies(steps.size(), StepStatus.LEFT));
  }

  StepGraph workflow() {
    return workflow;
  }

  List<StepContext> steps() {
    return steps;
  }

  List<StepContext> successorsOf(StepContext step) {
    return successors.get(step.index()).stream().map(steps::get).toList();
  }

  List<StepStatus> results() {
    return List.copyOf(results);
  }

  /** A step that is settled stays so. */
  void set(StepContext step, StepStatus result) {
    results.set(step.index(), result);
    settled += result.isSettled() ? 1 : 0;
  }

  int settled() {
    return settled;
  }

  boolean isSettled(StepContext step) {
    return results.get(step.index()).isSettled();
  }

  List<StepContext> with(StepStatus.StepProgress state) {
    return steps.stream().filter(step -> results.get(step.index()).state() == state).toList();
  }

  List<StepContext> left() {
    return steps.stream().filter(step -> !isSettled(step)).toList();
  }

  List<String> idsLeft() {
    return left().stream().map(StepContext::id).toList();
  }

  /** The steps that are left, as a workflow of their own. */
  StepGraph rest() {
    Map<Integer, Integer> places = new HashMap<>();
    List<PlannedStep> rest = new ArrayList<>();
    for (StepContext step : left()) {
      places.put(step.index(), rest.size());
      rest.add(
          step.step()
              .after(
                  step.step().predecessors().stream()
                      .filter(places::containsKey)
                      .map(places::get)
                      .toList()));
    }
    return settled == 0
        ? workflow
        : new StepGraph(workflow.parallel(), rest, workflow.verbatimNames());
  }
}
