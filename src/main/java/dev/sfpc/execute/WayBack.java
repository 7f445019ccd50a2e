package dev.sfpc.execute;

import dev.sfpc.check.Replay;
import dev.sfpc.execute.ExecutionOptions.InDoubt;
import dev.sfpc.execute.journal.Event;
import dev.sfpc.execute.journal.Journal;
import dev.sfpc.execute.journal.RunHistory;
import dev.sfpc.execute.observe.KnownState;
import dev.sfpc.explain.Explanation;
import dev.sfpc.limits.Deadline;
import dev.sfpc.normalize.MovableTask;
import dev.sfpc.render.steps.Steps;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Problem;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The task of undoing a run: from where the run stands, back to where it began. */
public final class WayBack {
  /** What changed the state, as a message names it, and the values that it gave. */
  private record Leg(String cause, Map<String, Value> values) {}

  private static final String DRIFT = "a change that no step of the run is known to have made";

  private final Map<String, Value> origin;
  private final List<Leg> legs = new ArrayList<>();
  private final List<Problem> warnings = new ArrayList<>();
  private final MovableTask task;

  /**
   * Throws {@link BadInput} if where the run stands cannot be told.
   *
   * @param journal may be null or absent if the start of {@code model} was observed
   */
  public WayBack(
      MovableTask model,
      StepGraph workflow,
      List<String> ids,
      @Nullable Path journal,
      InDoubt inDoubt) {
    boolean observed = model.isObserved();
    RunHistory history = journal == null ? RunHistory.ABSENT : Journal.read(journal);
    RunProgress progress =
        recorded(history, new RunProgress(workflow, ids), String.valueOf(journal), observed);
    List<RunHistory.StepTransition> changes = history.changes();
    boolean hasStart = !changes.isEmpty() && changes.get(0).event() == Event.BEGAN;
    Map<String, Value> now = MovableTask.startOf(model.task());
    KnownState known =
        new KnownState(model, hasStart ? now : model.unobservedStart(), progress.workflow());
    if (hasStart) {
      known.replay(changes.get(0));
    }
    origin = Map.copyOf(known.values());
    for (RunHistory.StepTransition change : changes.subList(hasStart ? 1 : 0, changes.size())) {
      PlannedStep step = change.step();
      String id = Steps.id(history.newPlan() == null ? ids : List.of(), change.index());
      legs.add(
          new Leg(
              step == null ? DRIFT : "step " + id + " " + Steps.call(step), known.replay(change)));
    }
    if (observed) {
      addShown(progress, history, known, now);
    } else {
      addUnsettled(progress, history, known, inDoubt);
      if (history.undone()) {
        warnings.add(
            ExecuteMessage.ROLLED_BACK
                .warning(null, String.valueOf(journal))
                .withHint("the way back is taken to start where that run stopped")
                .withHint("--observe goes by what is there"));
      }
    }
    task = model.between(after(legs.size()), origin);
  }

  public MovableTask task() {
    return task;
  }

  public List<Problem> warnings() {
    return warnings;
  }

  /** Adds, to the reason why the task has no plan, the step after which there was no way back. */
  public Explanation explain(Explanation reason, Predicate<PlanningTask> hasNoPlan) {
    PlanningTask posed = task.task();
    String cause;
    if (!posed.repair() && !Replay.brokenAtStart(posed, Deadline.never()).isEmpty()) {
      return reason;
    } else if (!Replay.brokenAtStart(task.from(origin, List.of()), Deadline.never()).isEmpty()) {
      cause = "the state in which the run began breaks a global constraint";
    } else {
      cause = Printable.of(pointOfNoReturn(hasNoPlan)) + " cannot be undone";
    }
    List<String> notes = new ArrayList<>(reason.notes());
    notes.add("no way back: " + cause);
    return new Explanation(reason.summary(), reason.causes(), notes, reason.minimal());
  }

  /** A state whose next has a way back has one too, so halving finds the last that has. */
  private String pointOfNoReturn(Predicate<PlanningTask> hasNoPlan) {
    int possible = 0;
    int impossible = legs.size();
    while (impossible - possible > 1) {
      int middle = (possible + impossible) >>> 1;
      if (hasNoPlan.test(task.from(after(middle), List.of()))) {
        impossible = middle;
      } else {
        possible = middle;
      }
    }
    return legs.isEmpty() ? DRIFT : legs.get(impossible - 1).cause();
  }

  private Map<String, Value> after(int count) {
    Map<String, Value> state = new LinkedHashMap<>(origin);
    legs.subList(0, count).forEach(leg -> state.putAll(leg.values()));
    return state;
  }

  private static RunProgress recorded(
      RunHistory history, RunProgress given, String journal, boolean observed) {
    if (history.damage() != null) {
      throw new BadInput(history.damage());
    }
    StepGraph first = history.workflow();
    if (first == null && !observed) {
      throw new BadInput(
          ExecuteMessage.NOTHING_TO_UNDO
              .error(null, journal)
              .withHint(
                  "--journal FILE names a journal that is elsewhere, and --observe needs none"));
    }
    String difference = first == null ? null : RecordedRun.difference(first, given, true);
    if (difference != null) {
      throw new BadInput(ExecuteMessage.CHANGED.error(null, journal, difference));
    }
    StepGraph last = history.newPlan();
    RunProgress progress = last == null ? given : new RunProgress(last, List.of());
    RecordedRun.requireNoScript(history, progress);
    return progress;
  }

  /** The observation has the last word. A step whose effects show is taken to have made them. */
  private void addShown(
      RunProgress progress, RunHistory history, KnownState known, Map<String, Value> now) {
    List<StepContext> steps =
        progress.steps().stream()
            .filter(
                step -> {
                  RunHistory.AttemptEvent entry = history.latest().get(step.index());
                  return history.workflow() == null || (entry != null && !entry.isSettled());
                })
            .toList();
    List<Leg> tried = new ArrayList<>();
    for (StepContext step : steps) {
      Map<String, Value> effects = known.effectsOf(step.step());
      boolean shows =
          effects.entrySet().stream()
              .anyMatch(
                  effect ->
                      effect.getValue().equals(now.get(effect.getKey()))
                          && !effect.getValue().equals(known.get(effect.getKey())));
      known.assign(effects);
      tried.add(new Leg("step " + step.label(), effects));
      if (shows) {
        legs.addAll(tried);
        tried.clear();
      }
    }
    legs.add(new Leg(DRIFT, now));
  }

  private void addUnsettled(
      RunProgress progress, RunHistory history, KnownState known, InDoubt inDoubt) {
    List<Problem> doubts = new ArrayList<>();
    history
        .latest()
        .forEach(
            (index, entry) -> {
              StepContext step = progress.steps().get(index);
              if (entry.isInDoubt() && inDoubt == InDoubt.ASK) {
                doubts.add(ExecuteMessage.IN_DOUBT.error(null, step.label()));
              } else if (entry.isInDoubt() && inDoubt == InDoubt.SKIP) {
                Map<String, Value> effects = known.effectsOf(step.step());
                known.assign(effects);
                legs.add(new Leg("step " + step.label(), effects));
              } else if (!entry.isSettled() && !entry.isInDoubt()) {
                warnings.add(
                    ExecuteMessage.TAKEN_AS_NOT_RUN
                        .warning(null, step.label())
                        .withHint("--observe goes by what is there"));
              }
            });
    RecordedRun.refuse(
        doubts,
        "add --observe, or else --in-doubt skip if it has run and --in-doubt retry if it has not");
  }
}
