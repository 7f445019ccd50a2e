package dev.sfpc;

import dev.sfpc.execute.ExecutionReport;
import java.util.List;
import java.util.stream.IntStream;

/** How the run of a workflow ended. */
public final class RunResult {
  /** The ways in which a run can end. Programs switch over these, so none is ever added. */
  public enum Status {
    /** No step is left. */
    DONE,
    /** A step, the journal or the observer failed, or the run drifted or was declined. */
    FAILED,
    /** The calling thread was interrupted; its flag is still set. */
    INTERRUPTED
  }

  private final Workflow workflow;
  private final ExecutionReport report;

  RunResult(Workflow workflow, ExecutionReport report) {
    this.workflow = workflow;
    this.report = report;
  }

  /** How it ended. */
  public Status status() {
    return switch (report.outcome()) {
      case DONE -> Status.DONE;
      case FAILED, DRIFTED, DECLINED -> Status.FAILED;
      case INTERRUPTED -> Status.INTERRUPTED;
    };
  }

  /** Whether it stopped for drift that no new plan took over from, and not for a failed step. */
  public boolean drifted() {
    return report.outcome() == ExecutionReport.Ending.DRIFTED;
  }

  /** Whether the workflow was not approved, so that nothing ran. */
  public boolean declined() {
    return report.outcome() == ExecutionReport.Ending.DECLINED;
  }

  /** The workflow that the run was following at its end: the given one, or its last new plan. */
  public Workflow workflow() {
    return workflow;
  }

  /** How many new plans it has followed. */
  public int newPlans() {
    return report.newPlans();
  }

  /** A result for each step of {@link #workflow}, in the same order. */
  public List<StepResult> steps() {
    return IntStream.range(0, report.results().size())
        .mapToObj(i -> new StepResult(workflow.step(i), report.results().get(i)))
        .toList();
  }

  /** What is done, failed and left: the lines that the command prints, with no last newline. */
  public String summary() {
    return String.join("\n", report.summary());
  }

  @Override
  public String toString() {
    return summary();
  }
}
