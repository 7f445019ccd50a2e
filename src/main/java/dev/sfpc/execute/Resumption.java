package dev.sfpc.execute;

import dev.sfpc.execute.ExecutionOptions.InDoubt;
import dev.sfpc.execute.ExecutionOptions.StartMode;
import dev.sfpc.execute.journal.Event;
import dev.sfpc.execute.journal.Journal;
import dev.sfpc.execute.journal.JournalPlace;
import dev.sfpc.execute.journal.RunHistory;
import dev.sfpc.execute.observe.KnownState;
import dev.sfpc.normalize.MovableTask;
import dev.sfpc.render.steps.Steps;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Problem;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.StepGraph;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a run starts, given what the journal says, what is observed and what the user asked for.
 */
final class Resumption {
  private final ExecutionOptions options;
  private final RunHistory history;
  private final String journal;
  private final List<String> notices = new ArrayList<>();
  private final List<RunRecorder.JournalWrite> decisions = new ArrayList<>();
  private final List<StepContext> unconfirmed = new ArrayList<>();
  private RunProgress progress;
  private @Nullable Watch watch;

  /** Throws {@link BadInput} if the run must not start. */
  Resumption(StepGraph workflow, ExecutionOptions options, RunHistory history) {
    JournalPlace place = options.journal();
    this.options = options;
    this.history = history;
    this.journal = place == null ? "" : place.path().toString();
    this.progress = new RunProgress(workflow, options.ids());
    if (options.start() != StartMode.RESTART) {
      RecordedRun.requireSound(history);
    }
    if (options.start() == StartMode.RESUME) {
      resume(place == null ? "" : place.source());
    } else {
      begin();
    }
  }

  RunProgress progress() {
    return progress;
  }

  @Nullable Watch watch() {
    return watch;
  }

  List<String> drift() {
    return watch == null ? List.of() : watch.drift();
  }

  /** The steps whose scripts succeeded, and whose effects are still awaited. */
  List<StepContext> unconfirmed() {
    return unconfirmed;
  }

  List<String> notices() {
    return notices;
  }

  /** Starts the journal anew, or adds what was decided for the steps in doubt. */
  void writeTo(Journal opened, String source) throws IOException {
    RunHistory now = opened.history();
    if (now.soundBytes() != history.soundBytes() || !now.latest().equals(history.latest())) {
      throw new BadInput(ExecuteMessage.OVERTAKEN.error(null, journal));
    } else if (options.start() != StartMode.RESUME) {
      opened.begin(progress.workflow(), source);
    }
    for (RunRecorder.JournalWrite decision : decisions) {
      decision.to(opened);
    }
  }

  private void begin() {
    StepGraph last = history.current();
    if (last != null) {
      boolean same = RecordedRun.difference(last, progress, true) == null;
      RunProgress recorded = same ? progress : new RunProgress(last, List.of());
      RecordedRun.requireNoScript(history, recorded);
      if (options.start() == StartMode.FRESH && history.isUnfinished()) {
        throw new BadInput(
            history.undone()
                ? ExecuteMessage.ROLLED_BACK.error(null, journal).withHint(RecordedRun.RESTART)
                : ExecuteMessage.UNFINISHED
                    .error(null, journal, history.settled(), Steps.count(last.steps().size()))
                    .withHint("--resume goes on from there")
                    .withHint(RecordedRun.RESTART));
      }
      RecordedRun.refuse(
          List.copyOf(RecordedRun.leftovers(history, recorded).values()), RecordedRun.WAIT);
    }
    ClosedLoop loop = options.loop();
    if (loop != null) {
      Map<String, Value> start = MovableTask.startOf(loop.model().task());
      watch = new Watch(loop, new KnownState(loop.model(), start, progress.workflow()));
      watch.check(progress, true);
      decisions.add(opened -> opened.record(Event.BEGAN, start));
    }
  }

  private void resume(String source) {
    ClosedLoop loop = options.loop();
    progress = recorded(loop);
    RecordedRun.requireNoScript(history, progress);
    // Found before observing, since what they do until they end would not show.
    Map<Integer, Problem> leftovers = RecordedRun.leftovers(history, progress);
    if (history.torn()) {
      notices.add("The last line of the journal was cut short, and is passed over.");
    }
    notices.add(
        "Resuming: "
            + history.settled()
            + " of "
            + Steps.count(progress.steps().size())
            + " done"
            + (history.newPlan() == null ? "." : ", in the run's last plan."));
    if (!source.isEmpty() && history.source().isEmpty()) {
      notices.add(
          Printable.of(
              journal
                  + " does not say which file its run came from; it is taken to be "
                  + source
                  + "."));
    }
    Map<StepContext, Event> open = new LinkedHashMap<>();
    history
        .latest()
        .forEach(
            (index, entry) -> {
              StepContext step = progress.steps().get(index);
              if (entry.isSettled()) {
                progress.set(
                    step, entry.event() == Event.DONE ? StepStatus.DONE : StepStatus.SKIPPED);
              } else if (entry.isInDoubt()
                  || (loop != null && entry.event() == Event.UNCONFIRMED)) {
                open.put(step, entry.event());
              }
            });
    if (loop == null) {
      decide(List.copyOf(open.keySet()));
    } else {
      observe(loop, open);
    }
    // A step that is not run again may well have started a server.
    leftovers
        .keySet()
        .removeIf(
            index ->
                progress.isSettled(progress.steps().get(index))
                    || unconfirmed.contains(progress.steps().get(index)));
    RecordedRun.refuse(List.copyOf(leftovers.values()), RecordedRun.WAIT);
  }

  /** The workflow to go on with: the journal's last, which began as the one that is given. */
  private RunProgress recorded(@Nullable ClosedLoop loop) {
    StepGraph first = history.workflow();
    if (first == null) {
      throw RecordedRun.absent(journal);
    } else if (loop == null && history.isObserved()) {
      throw new BadInput(
          ExecuteMessage.NEEDS_OBSERVER
              .error(null, journal)
              .withHint("add the task and --observe")
              .withHint(RecordedRun.RESTART));
    } else if (loop == null && history.undone()) {
      throw new BadInput(
          ExecuteMessage.ROLLED_BACK
              .error(null, journal)
              .withHint("add the task and --observe")
              .withHint(RecordedRun.RESTART));
    }
    String difference = RecordedRun.difference(first, progress, loop != null);
    if (difference != null) {
      throw new BadInput(
          ExecuteMessage.CHANGED
              .error(null, journal, difference)
              .withHint("line 2 of the journal is the workflow that can be resumed")
              .withHint(RecordedRun.RESTART));
    }
    StepGraph last = history.newPlan();
    if (last != null) {
      return new RunProgress(last, List.of());
    }
    // The journal has it as the task completed it, with the schemas that find its scripts.
    return loop == null ? progress : new RunProgress(first, options.ids());
  }

  private void observe(ClosedLoop loop, Map<StepContext, Event> open) {
    Watch observing = new Watch(loop, replay(loop.model()));
    watch = observing;
    open.keySet().forEach(observing::begin);
    Map<String, Value> seen = observing.lookAtAll();
    Map<StepContext, Watch.Sighting> evidence = new LinkedHashMap<>();
    open.keySet().forEach(step -> evidence.put(step, observing.evidence(step, seen)));
    List<StepContext> doubtful = new ArrayList<>();
    open.forEach(
        (step, event) -> {
          if (evidence.get(step) == Watch.Sighting.RAN) {
            settle(step, Event.DONE, "Step " + step.label() + " is done: its effects show.");
          } else if (event == Event.ENDED && options.inDoubt() == InDoubt.ASK) {
            unconfirmed.add(step);
          } else if (event == Event.UNCONFIRMED) {
            observing.abandon(step);
          } else if (event != Event.ENDED && evidence.get(step) == Watch.Sighting.DID_NOT_RUN) {
            retry(step, "Step " + step.label() + " is to be run again: none of its effects show.");
          } else {
            doubtful.add(step);
          }
        });
    decide(doubtful);
    observing.takeIn(seen);
    observing.check(progress, true);
  }

  private KnownState replay(MovableTask model) {
    Map<String, Value> start = MovableTask.startOf(model.task());
    if (history.latest().isEmpty() && history.changes().isEmpty()) {
      Map<String, Value> observed = start;
      decisions.add(opened -> opened.record(Event.BEGAN, observed));
    } else if (history.changes().stream().noneMatch(change -> change.event() == Event.BEGAN)) {
      try {
        start = model.unobservedStart();
      } catch (BadInput needsAState) {
        // Then less can be told of a step in doubt; the rest is checked all the same.
      }
    }
    KnownState known = new KnownState(model, start, progress.workflow());
    history.changes().forEach(known::replay);
    return known;
  }

  private void decide(List<StepContext> doubtful) {
    if (options.inDoubt() == InDoubt.ASK) {
      RecordedRun.refuse(
          doubtful.stream().map(step -> ExecuteMessage.IN_DOUBT.error(null, step.label())).toList(),
          "look at the system, then add --in-doubt retry to run it again,"
              + " or --in-doubt skip to count it as done");
    }
    for (StepContext step : doubtful) {
      String which = " step " + step.label() + ", which was in doubt.";
      if (options.inDoubt() == InDoubt.SKIP) {
        settle(step, Event.SKIPPED, "Skipping" + which);
      } else {
        retry(step, "Retrying" + which);
      }
    }
  }

  private void settle(StepContext step, Event event, String notice) {
    progress.set(step, event == Event.DONE ? StepStatus.DONE : StepStatus.SKIPPED);
    notices.add(notice);
    if (watch == null) {
      decisions.add(opened -> opened.record(event, step.index(), ""));
    } else {
      Map<String, Value> assigned = watch.complete(step);
      decisions.add(opened -> opened.record(event, step.index(), assigned));
    }
  }

  private void retry(StepContext step, String notice) {
    notices.add(notice);
    decisions.add(opened -> opened.record(Event.RETRY, step.index(), ""));
    if (watch != null) {
      watch.abandon(step);
    }
  }
}
