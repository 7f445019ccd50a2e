package dev.sfpc.workflow;

import java.util.List;

/** Steps in an order that is itself a valid plan. A step's id is its index. */
public record Workflow(boolean parallel, List<Step> steps) {
  public long cost() {
    return steps.stream().mapToLong(Step::cost).sum();
  }
}
