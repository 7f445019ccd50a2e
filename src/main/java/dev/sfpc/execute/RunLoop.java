package dev.sfpc.execute;

import dev.sfpc.execute.ExecutionReport.Ending;
import dev.sfpc.execute.StepStatus.StepProgress;
import dev.sfpc.execute.journal.Journal;
import dev.sfpc.render.steps.Steps;
import dev.sfpc.source.BadInput;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.workflow.StepGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;

/** A whole run: the workflow and then, for as long as drift calls for one, a new plan. */
final class RunLoop {
  private final AttemptHandler handler;
  private final ExecutionOptions options;
  private final RunRecorder recorder;
  private final List<String> remarks = new ArrayList<>();
  private RunProgress progress;
  private int newPlans;
  private int earlierSteps;

  RunLoop(
      RunProgress progress,
      AttemptHandler handler,
      ExecutionOptions options,
      RunRecorder recorder) {
    this.progress = progress;
    this.handler = handler;
    this.options = options;
    this.recorder = recorder;
  }

  ExecutionReport runBlind() {
    new Dispatcher(progress, handler, options, recorder, null).run(List.of());
    return report(List.of());
  }

  ExecutionReport run(ClosedLoop loop, Watch watch, List<StepContext> unconfirmed) {
    List<StepAttempt> failed = follow(watch, unconfirmed);
    while (!watch.drift().isEmpty()
        && !recorder.isEnding()
        && progress.with(StepProgress.IN_DOUBT).isEmpty()) {
      if (newPlans == loop.replans()) {
        remarks.add(
            newPlans == 0
                ? "--replan N plans again from what is there, and --repair mends a broken constraint."
                : "The run has had all the new plans that --replan allows.");
        break;
      } else if (!replan(loop, watch, failed)) {
        break;
      }
      failed = follow(watch, List.of());
    }
    return report(watch.drift());
  }

  /** Runs the present workflow as far as it goes, with a whole observation at either end. */
  private List<StepAttempt> follow(Watch watch, List<StepContext> unconfirmed) {
    // Planning, and waiting for an answer, take time.
    if (watch.drift().isEmpty()) {
      watch.attempt(recorder, () -> watch.reconcile(watch.lookAtAll(), progress));
    }
    int before = progress.settled();
    List<StepAttempt> failed =
        new Dispatcher(progress, handler, options, recorder, watch).run(unconfirmed);
    if (!recorder.isEnding() && (progress.settled() > before || !failed.isEmpty())) {
      watch.attempt(
          recorder,
          () -> {
            watch.reconcile(watch.lookAtAll(), progress);
            watch.checkFailed(progress.with(StepProgress.FAILED));
          });
    }
    return failed;
  }

  private boolean replan(ClosedLoop loop, Watch watch, List<StepAttempt> failed) {
    for (StepAttempt attempt : failed) {
      attempt
          .survivor()
          .ifPresent(
              pid ->
                  recorder.fail(
                      ExecuteMessage.LEFT_A_PROCESS
                          .error(null, attempt.step().label(), pid)
                          .message()));
    }
    if (recorder.isEnding()) {
      return false;
    }
    watch.drift().forEach(recorder::notice);
    recorder.notice("Planning again (" + (newPlans + 1) + " of " + loop.replans() + ").");
    try {
      PlanningTask task = loop.model().from(watch.known().values(), List.of());
      return adopt(
          MendFirst.plan(loop, task, watch.known().values(), progress.workflow().parallel()),
          task,
          watch);
    } catch (ClosedLoop.NoNewPlan e) {
      remarks.addAll(("Planning again failed: " + e.getMessage()).lines().toList());
    } catch (BadInput e) {
      recorder.fail("the new plan cannot be used:\n" + Watch.textOf(e));
    } catch (CancellationException e) {
      recorder.interrupt();
    }
    return false;
  }

  private boolean adopt(StepGraph plan, PlanningTask task, Watch watch) {
    RunProgress next = new RunProgress(plan, List.of());
    handler.check(next.steps());
    ExecutionOptions.Approver approver = options.approver();
    if (approver != null && !plan.steps().isEmpty() && !approver.approves(plan, List.of(), task)) {
      remarks.add("The new plan was declined.");
      return false;
    } else if (!recorder.write(journal -> journal.record(plan, watch.known().values()))) {
      return false;
    }
    newPlans++;
    earlierSteps += progress.with(StepProgress.DONE).size();
    progress = next;
    watch.startAgain(task);
    recorder.tell(listener -> listener.follows(plan, List.of()));
    recorder.notice("The new plan has " + Steps.count(plan.steps().size()) + ".");
    return true;
  }

  private ExecutionReport report(List<String> drift) {
    if (recorder.isInterrupted()) {
      Thread.currentThread().interrupt();
    }
    recorder.requireSoundListener();
    List<String> lines = new ArrayList<>(drift);
    lines.addAll(remarks);
    lines.addAll(recorder.faults());
    Journal journal = recorder.journal();
    return new ExecutionReport(
        outcome(drift),
        progress.steps(),
        progress.results(),
        journal == null ? null : journal.path(),
        List.copyOf(lines),
        newPlans,
        earlierSteps);
  }

  private Ending outcome(List<String> drift) {
    boolean cutShort = recorder.isInterrupted() || recorder.isCancelled();
    // An observed run is not done before its last observation.
    if (progress.left().isEmpty()
        && drift.isEmpty()
        && recorder.faults().isEmpty()
        && !(cutShort && options.loop() != null)) {
      return Ending.DONE;
    } else if (cutShort) {
      return Ending.INTERRUPTED;
    }
    return drift.isEmpty() || !progress.with(StepProgress.FAILED).isEmpty()
        ? Ending.FAILED
        : Ending.DRIFTED;
  }
}
