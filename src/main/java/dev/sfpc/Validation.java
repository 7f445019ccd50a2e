package dev.sfpc;

import dev.sfpc.check.Verdict;
import java.util.List;

/** What checking a workflow, or another planner's plan, against a task has shown. */
public abstract sealed class Validation {
  private Validation() {}

  static Validation of(Verdict verdict, Task task, List<String> ids) {
    if (verdict instanceof Verdict.Accepted valid) {
      return new Valid(Workflow.of(valid.workflow(), ids, task));
    } else if (verdict instanceof Verdict.Rejected invalid) {
      return new Invalid(new Diagnostic(invalid.problem()));
    }
    return new Undecided(new Diagnostic(((Verdict.Unproved) verdict).problem()));
  }

  /** Every order that the workflow allows is a plan. */
  public static final class Valid extends Validation {
    private final Workflow workflow;

    private Valid(Workflow workflow) {
      this.workflow = workflow;
    }

    /** The same steps, with their conditions, effects, costs and schemas taken from the task. */
    public Workflow workflow() {
      return workflow;
    }

    @Override
    public String toString() {
      return "valid: " + workflow;
    }
  }

  /** Some order that the workflow allows is not a plan. */
  public static final class Invalid extends Validation {
    private final Diagnostic fault;

    private Invalid(Diagnostic fault) {
      this.fault = fault;
    }

    /** The step, the condition or constraint that fails, the values, and the order. */
    public Diagnostic fault() {
      return fault;
    }

    @Override
    public String toString() {
      return fault.toString();
    }
  }

  /** Neither a proof nor a failing order was found. Only a parallel workflow can end so. */
  public static final class Undecided extends Validation {
    private final Diagnostic doubt;

    private Undecided(Diagnostic doubt) {
      this.doubt = doubt;
    }

    /** What could not be proved. */
    public Diagnostic doubt() {
      return doubt;
    }

    @Override
    public String toString() {
      return doubt.toString();
    }
  }
}
