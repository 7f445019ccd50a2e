package dev.sfpc.execute;

import dev.sfpc.execute.journal.Event;
import dev.sfpc.execute.journal.RunHistory;
import dev.sfpc.execute.journal.Survivors;
import dev.sfpc.render.json.JsonValues;
import dev.sfpc.render.steps.Steps;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Problem;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The checks that a journal must pass before anything goes on from its run, or back. */
final class RecordedRun {
  static final String RESTART = "--restart forgets that run, and runs every step";
  static final String WAIT =
      "wait for it, or end it; then use --resume, with --in-doubt retry or skip if asked";

  private RecordedRun() {}

  static void requireSound(RunHistory history) {
    Problem damage = history.damage();
    if (damage != null) {
      throw new BadInput(damage.withHint(RESTART));
    }
  }

  static BadInput absent(String journal) {
    return new BadInput(
        ExecuteMessage.NOTHING_TO_RESUME
            .error(null, journal)
            .withHint("--journal FILE names a journal that is elsewhere")
            .withHint("leave out --resume to start from the first step"));
  }

  static void requireNoScript(RunHistory history, RunProgress recorded) {
    List<Problem> problems = new ArrayList<>();
    history
        .latest()
        .forEach(
            (index, entry) -> {
              if (entry.isInDoubt() && entry.event() != Event.ENDED) {
                Survivors.script(entry.attempt())
                    .ifPresent(
                        pid ->
                            problems.add(
                                ExecuteMessage.STILL_RUNNING.error(
                                    null, recorded.steps().get(index).label(), pid)));
              }
            });
    refuse(problems, WAIT);
  }

  /** For each step that is not settled and has left a process running, why it cannot run again. */
  static Map<Integer, Problem> leftovers(RunHistory history, RunProgress recorded) {
    Map<Integer, Problem> problems = new TreeMap<>();
    history
        .latest()
        .forEach(
            (index, entry) -> {
              if (!entry.isSettled()) {
                Survivors.any(entry.attempt())
                    .ifPresent(
                        pid ->
                            problems.put(
                                index,
                                ExecuteMessage.LEFT_A_PROCESS.error(
                                    null, recorded.steps().get(index).label(), pid)));
              }
            });
    return problems;
  }

  /**
   * The first difference that a script or the order could show; null if there is none.
   *
   * @param callsOnly whether to pass over what a task would work out afresh
   */
  static @Nullable String difference(StepGraph recorded, RunProgress given, boolean callsOnly) {
    if (recorded.steps().size() != given.steps().size()) {
      return "it had " + Steps.count(recorded.steps().size()) + ", and has " + given.steps().size();
    }
    for (StepContext now : given.steps()) {
      PlannedStep then = recorded.steps().get(now.index());
      if (!then.path().equals(now.step().path())
          || !arguments(then, callsOnly).equals(arguments(now.step(), callsOnly))) {
        return "step "
            + now.id()
            + " was "
            + Steps.call(then)
            + ", and is "
            + Steps.call(now.step());
      } else if (!callsOnly
          && !(effects(then).equals(effects(now.step()))
              && then.schemas().equals(now.step().schemas()))) {
        return "step " + now.label() + " has other effects or schemas";
      } else if (!Steps.predecessors(recorded, now.index())
          .equals(Steps.predecessors(given.workflow(), now.index()))) {
        return "step " + now.label() + " waits for other steps";
      }
    }
    return null;
  }

  static void refuse(List<Problem> problems, String hint) {
    if (!problems.isEmpty()) {
      List<Problem> hinted = new ArrayList<>(problems);
      hinted.add(hinted.remove(hinted.size() - 1).withHint(hint));
      throw new BadInput(hinted);
    }
  }

  private static String arguments(PlannedStep step, boolean inAnyOrder) {
    return JsonValues.object(inAnyOrder ? new TreeMap<>(step.parameters()) : step.parameters());
  }

  private static String effects(PlannedStep step) {
    return JsonValues.object(new TreeMap<>(step.effect()));
  }
}
