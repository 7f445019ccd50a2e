package dev.sfpc;

import dev.sfpc.execute.ExecutionReport;
import java.util.List;
import java.util.stream.IntStream;

/** How the run of a workflow ended. */
public final class RunResult {
  /** The ways in which a run can end. */
  public enum Status {
    /** No step is left. */
    DONE,
    /** A step failed or took too long, or the journal could not be written. */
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
    return Status.valueOf(report.outcome().name());
  }

  /** A result for each of the workflow's steps, in the same order. */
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
