package dev.sfpc.workflow;

import java.util.List;

/**
 * Steps that can run one by one as listed. A step's id is its index.
 *
 * @param verbatimNames whether the steps are operators of a SAS file, whose names are not paths
 */
public record StepGraph(boolean parallel, List<PlannedStep> steps, boolean verbatimNames) {
  public StepGraph(boolean parallel, List<PlannedStep> steps) {
    this(parallel, steps, false);
  }

  public long cost() {
    return steps.stream().mapToLong(PlannedStep::cost).sum();
  }

  /** Whether some step states its duration. */
  public boolean isTimed() {
    return steps.stream().anyMatch(step -> step.duration().isPresent());
  }

  /** The steps that must end just before this one: in a sequence, the one above it. */
  public List<Integer> predecessors(int index) {
    if (parallel) {
      return steps.get(index).predecessors();
    }
    return index == 0 ? List.of() : List.of(index - 1);
  }
}
