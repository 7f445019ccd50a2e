package dev.sfpc.execute;

import dev.sfpc.execute.journal.Journal;
import dev.sfpc.execute.journal.JournalPlace;
import dev.sfpc.execute.journal.RunHistory;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Problem;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Trajectory;
import dev.sfpc.workflow.StepGraph;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Runs workflows. Whatever is refused before the first step is a {@link BadInput}. */
public final class Executor {
  private Executor() {}

  /**
   * Runs the steps that are left. An interrupt of the calling thread stops them; the report is
   * still returned, and the thread's flag stays set.
   */
  public static ExecutionReport run(
      StepGraph workflow,
      AttemptHandler handler,
      ExecutionOptions options,
      ExecutionListener listener) {
    Resumption start = check(workflow, handler, options);
    RunProgress progress = start.progress();
    if (!progress.workflow().equals(workflow)) {
      listener.follows(
          progress.workflow(), progress.steps().stream().map(StepContext::id).toList());
    }
    ExecutionOptions.Approver approver = options.approver();
    if (approver != null
        && start.drift().isEmpty()
        && !progress.left().isEmpty()
        && !approver.approves(progress.rest(), progress.idsLeft(), null)) {
      return new ExecutionReport(
          ExecutionReport.Ending.DECLINED,
          progress.steps(),
          progress.results(),
          null,
          List.of(),
          0,
          0);
    }
    Path undoes = options.undoes();
    if (undoes != null && !progress.left().isEmpty()) {
      Journal.markUndone(undoes);
    }
    JournalPlace place = options.journal();
    if (place == null) {
      return run(start, handler, options, new RunRecorder(null, listener));
    }
    try (Journal journal = Journal.open(place.path())) {
      start.writeTo(journal, place.source());
      start.notices().forEach(listener::notice);
      return run(start, handler, options, new RunRecorder(journal, listener));
    } catch (IOException e) {
      throw new BadInput(Journal.unusable(place.path(), e));
    }
  }

  private static ExecutionReport run(
      Resumption start, AttemptHandler handler, ExecutionOptions options, RunRecorder recorder) {
    RunLoop run = new RunLoop(start.progress(), handler, options, recorder);
    ClosedLoop loop = options.loop();
    Watch watch = start.watch();
    if (loop == null || watch == null) {
      return run.runBlind();
    }
    watch.record(recorder);
    return run.run(loop, watch, start.unconfirmed());
  }

  /** Makes every check that {@link #run} makes, changes nothing, and says what it would run. */
  public static List<String> dryRun(
      StepGraph workflow, AttemptHandler handler, ExecutionOptions options) {
    Resumption start = check(workflow, handler, options);
    if (!start.drift().isEmpty()) {
      throw new BadInput(
          new Problem(
              Problem.Gravity.ERROR, null, ExecuteMessage.DRIFTED.template(), start.drift()));
    }
    return start.progress().left().stream()
        .filter(step -> !start.unconfirmed().contains(step))
        .map(handler::describe)
        .toList();
  }

  /** The workflow that a journal records, so that resuming need not plan again. */
  public static StepGraph journaled(Path journal) {
    RunHistory history = Journal.read(journal);
    RecordedRun.requireSound(history);
    StepGraph workflow = history.workflow();
    if (workflow == null) {
      throw RecordedRun.absent(journal.toString());
    }
    return workflow;
  }

  private static Resumption check(
      StepGraph workflow, AttemptHandler handler, ExecutionOptions options) {
    ClosedLoop loop = options.loop();
    if (loop != null && loop.replans() > 0) {
      requireReplannable(loop.model().task());
    }
    JournalPlace place = options.journal();
    Resumption resumption =
        new Resumption(
            workflow, options, place == null ? RunHistory.ABSENT : Journal.read(place.path()));
    handler.check(resumption.progress().left());
    if (place != null) {
      Journal.requireWritable(place.path());
    }
    return resumption;
  }

  /** A new plan meets each constraint anew, which would lose what the steps so far still owe. */
  private static void requireReplannable(PlanningTask task) {
    for (Trajectory trajectory : task.trajectories()) {
      if (!(trajectory instanceof Trajectory.Sometime || trajectory instanceof Trajectory.Before)) {
        throw new BadInput(
            ExecuteMessage.NOT_REPLANNABLE.error(trajectory.at()).withHint("leave out --replan"));
      }
    }
  }
}
