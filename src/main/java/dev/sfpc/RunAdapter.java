package dev.sfpc;

import dev.sfpc.execute.AttemptHandler;
import dev.sfpc.execute.ExecutionListener;
import dev.sfpc.execute.ExecutionOptions;
import dev.sfpc.execute.StepContext;
import dev.sfpc.execute.StepStatus;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Connects one run to its caller, in terms of the workflow that the run is following by now. */
final class RunAdapter implements ExecutionListener {
  private final Monitor monitor;
  private volatile Workflow workflow;
  private volatile Optional<Duration> timeLeft = Optional.empty();

  RunAdapter(Workflow workflow, Monitor monitor) {
    this.workflow = workflow;
    this.monitor = monitor;
  }

  Workflow workflow() {
    return workflow;
  }

  AttemptHandler handling(StepHandler handler) {
    return attempt -> handler.run(step(attempt.step()));
  }

  ExecutionOptions.Approver asking(Predicate<Workflow> approval) {
    return (steps, ids, task) ->
        approval.test(
            steps.equals(workflow.saved().workflow()) && task == null
                ? workflow
                : Workflow.of(steps, ids, task == null ? null : Task.posed(task)));
  }

  @Override
  public void follows(dev.sfpc.workflow.StepGraph steps, List<String> ids) {
    workflow = Workflow.of(steps, ids, null);
  }

  @Override
  public void notice(String line) {
    monitor.note(line);
  }

  @Override
  public void started(StepContext step) {
    monitor.stepStarted(step(step));
  }

  @Override
  public void output(StepContext step, List<String> lines) {
    monitor.stepPrintedLines(step(step), lines);
  }

  @Override
  public void ended(StepContext step, StepStatus result, int done, int total) {
    monitor.stepEnded(new StepResult(step(step), result));
    monitor.runProgress(done, total, timeLeft);
  }

  private Step step(StepContext step) {
    return workflow.step(step.index());
  }

  @Override
  public void expects(Duration timeLeft) {
    this.timeLeft = Optional.of(timeLeft);
  }
}
