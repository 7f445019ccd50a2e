package dev.sfpc.execute;

import dev.sfpc.check.Replay;
import dev.sfpc.check.Validator;
import dev.sfpc.check.Verdict;
import dev.sfpc.execute.journal.Event;
import dev.sfpc.execute.observe.KnownState;
import dev.sfpc.execute.observe.ObserverFailed;
import dev.sfpc.limits.Deadline;
import dev.sfpc.render.script.BareValues;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Problem;
import dev.sfpc.source.ProblemText;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.StepGraph;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compares the real system with what a run expects of it. A variable that a step under way assigns
 * may be anything meanwhile; a change in any other is drift, if the rest of the workflow then
 * fails.
 */
final class Watch {
  private static final int MOST_EXTRA_VARIABLES = 200;
  private static final int SHOWN_PROBLEMS = 3;
  private static final int SHOWN_DIFFERENCES = 20;

  // A whole observation comes this often at most, and takes at most a tenth of the run's time.
  private static final long WHOLE_INTERVAL_NANOS = Duration.ofSeconds(5).toNanos();
  private static final int WHOLE_SHARE = 10;

  /** What the effects of a step in doubt say of it. */
  enum Sighting {
    RAN,
    DID_NOT_RUN,
    UNCLEAR
  }

  private final ClosedLoop loop;
  private final KnownState known;
  private final Set<String> reported = new HashSet<>();
  private final Map<Integer, Set<String>> assigning = new HashMap<>();
  private final Map<String, Integer> writers = new HashMap<>();
  private final Map<String, Value> unrecorded = new LinkedHashMap<>();
  private long nextWholeNanos = System.nanoTime();
  private List<String> drift = List.of();

  Watch(ClosedLoop loop, KnownState known) {
    this.loop = loop;
    this.known = known;
  }

  KnownState known() {
    return known;
  }

  /** What differs and what that breaks, in lines; empty while the workflow can go on. */
  List<String> drift() {
    return drift;
  }

  void startAgain(PlanningTask posed) {
    known.startAgain(posed);
    drift = List.of();
  }

  void begin(StepContext step) {
    Set<String> paths = known.effectsOf(step.step()).keySet();
    assigning.put(step.index(), paths);
    paths.forEach(path -> writers.merge(path, 1, Integer::sum));
  }

  /** The step is no longer under way, and is not known to have done anything. */
  void abandon(StepContext step) {
    for (String path : assigning.getOrDefault(step.index(), Set.of())) {
      writers.computeIfPresent(path, (same, count) -> count == 1 ? null : count - 1);
    }
    assigning.remove(step.index());
  }

  /** The step is done; returns what it assigned. */
  Map<String, Value> complete(StepContext step) {
    Map<String, Value> effects = known.effectsOf(step.step());
    known.assign(effects);
    abandon(step);
    return effects;
  }

  /** Asks for what these steps assign, and for what they and their successors rest on. */
  Map<String, Value> look(Collection<StepContext> steps, RunProgress progress) {
    Set<String> paths = new LinkedHashSet<>();
    steps.forEach(step -> paths.addAll(known.effectsOf(step.step()).keySet()));
    steps.stream()
        .flatMap(step -> Stream.concat(Stream.of(step), progress.successorsOf(step).stream()))
        .flatMap(step -> step.step().condition().keySet().stream())
        .limit(MOST_EXTRA_VARIABLES)
        .forEach(paths::add);
    if (System.nanoTime() - nextWholeNanos >= 0) {
      return lookAtAll();
    }
    return paths.isEmpty() ? Map.of() : observe(paths.stream().map(BareValues::path).toList());
  }

  /** A variable that the observer has stopped reporting is unknown, and not as it last was. */
  Map<String, Value> lookAtAll() {
    long start = System.nanoTime();
    Map<String, Value> seen = new LinkedHashMap<>(observe(List.of()));
    reported.forEach(path -> seen.putIfAbsent(path, Value.Special.UNKNOWN));
    reported.addAll(seen.keySet());
    long end = System.nanoTime();
    nextWholeNanos = end + Math.max(WHOLE_INTERVAL_NANOS, WHOLE_SHARE * (end - start));
    return seen;
  }

  /** The effects of the step that do not show, a line each. */
  List<String> missing(StepContext step, Map<String, Value> seen) {
    List<String> missing = new ArrayList<>();
    ownEffects(step)
        .forEach(
            (path, expected) -> {
              Value value = seen.get(path);
              if (value == null && !expected.equals(known.get(path))) {
                missing.add(
                    Printable.of(
                        path + ": expected " + expected.show() + ", but it was not reported"));
              } else if (value != null && !value.equals(expected)) {
                missing.add(KnownState.difference(path, expected, value));
              }
            });
    return missing;
  }

  Sighting evidence(StepContext step, Map<String, Value> seen) {
    Map<String, Value> changes = ownEffects(step);
    changes.entrySet().removeIf(effect -> effect.getValue().equals(known.get(effect.getKey())));
    if (changes.isEmpty()) {
      return Sighting.UNCLEAR;
    } else if (missing(step, seen).isEmpty()) {
      return Sighting.RAN;
    }
    return changes.keySet().stream().allMatch(path -> known.get(path).equals(seen.get(path)))
        ? Sighting.DID_NOT_RUN
        : Sighting.UNCLEAR;
  }

  /** Takes in what was seen, and says whether anything is new that could matter. */
  boolean takeIn(Map<String, Value> seen) {
    Map<String, Value> news = new LinkedHashMap<>(seen);
    news.entrySet()
        .removeIf(
            entry ->
                writers.containsKey(entry.getKey())
                    || entry.getValue().equals(known.get(entry.getKey())));
    unrecorded.putAll(news);
    return known.see(news);
  }

  /** Takes in what was seen, and checks the rest of the workflow if that could have broken it. */
  void reconcile(Map<String, Value> seen, RunProgress progress) {
    Map<String, Value> before = new HashMap<>();
    seen.keySet().forEach(path -> before.put(path, known.get(path)));
    if (!takeIn(seen)) {
      return;
    } else if (isMending(before)) {
      drift = describe("That happened while a global constraint was being mended.");
    } else {
      check(progress, false);
    }
  }

  /**
   * Checks the steps that are left, the global constraints and the goal against the known state.
   */
  void check(RunProgress progress, boolean mayRepair) {
    StepGraph rest = progress.rest();
    PlanningTask task = loop.model().from(known.values(), KnownState.argumentsOf(rest));
    if (progress.settled() > 0 && !task.trajectories().isEmpty()) {
      if (!known.differences().isEmpty()) {
        drift =
            describe(
                "The task has constraints on the order of states, which are proved only for the plan.");
        return;
      }
      task = task.withRequirements(task.goals(), task.globals(), List.of());
    }
    task = task.withRepair(mayRepair && task.repair());
    Verdict verdict = Validator.validate(task, rest, progress.idsLeft(), Deadline.never());
    if (!(verdict instanceof Verdict.Accepted)) {
      Problem problem =
          verdict instanceof Verdict.Rejected invalid
              ? invalid.problem()
              : ((Verdict.Unproved) verdict).problem();
      boolean isBroken = !task.repair() && !Replay.brokenAtStart(task, Deadline.never()).isEmpty();
      drift =
          describe(
              isBroken
                  ? text(asPresent(problem))
                  : "From there, the rest of the workflow fails its check:\n" + text(problem));
    }
  }

  /**
   * Counts it as drift if a failed step has left its variables neither as they were nor as planned.
   */
  void checkFailed(List<StepContext> failed) {
    if (drift.isEmpty()
        && failed.stream()
            .flatMap(step -> step.step().effect().keySet().stream())
            .anyMatch(known::differs)) {
      drift = describe("A step that failed has changed something.");
    }
  }

  void record(RunRecorder recorder) {
    if (!unrecorded.isEmpty()) {
      recorder.write(journal -> journal.record(Event.OBSERVED, unrecorded));
      unrecorded.clear();
    }
  }

  /** Does work that observes, and says whether it could; if it could not, the run ends. */
  boolean attempt(RunRecorder recorder, Runnable work) {
    try {
      work.run();
      record(recorder);
      return true;
    } catch (ObserverFailed e) {
      recorder.fail(String.valueOf(e.getMessage()));
    } catch (BadInput e) {
      recorder.fail("what was observed does not fit the task:\n" + textOf(e));
    } catch (CancellationException e) {
      recorder.interrupt();
    }
    return false;
  }

  static String textOf(BadInput fault) {
    return fault.problems().stream()
        .limit(SHOWN_PROBLEMS)
        .map(Watch::text)
        .collect(Collectors.joining("\n"));
  }

  /** The checker speaks of an initial state, and its last hint is for whoever starts from one. */
  private static Problem asPresent(Problem brokenAtStart) {
    List<String> values =
        brokenAtStart.hints().stream().filter(hint -> !hint.startsWith("use --repair")).toList();
    return new Problem(
        Problem.Gravity.ERROR, brokenAtStart.at(), ExecuteMessage.BROKEN_NOW.template(), values);
  }

  private static String text(Problem problem) {
    return ProblemText.of(problem, false).stripTrailing();
  }

  private Map<String, Value> observe(List<String> variables) {
    return loop.model().read(loop.source().observe(variables));
  }

  /** A variable that another step under way assigns too is judged with the last of them. */
  private Map<String, Value> ownEffects(StepContext step) {
    Map<String, Value> effects = new LinkedHashMap<>(known.effectsOf(step.step()));
    effects.keySet().removeIf(path -> writers.getOrDefault(path, 0) > 1);
    return effects;
  }

  /** Under repair, what was broken all along could not be told from what has just broken. */
  private boolean isMending(Map<String, Value> before) {
    if (!loop.model().task().repair()) {
      return false;
    }
    Map<String, Value> state = new HashMap<>(known.values());
    state.putAll(before);
    return !Replay.brokenAtStart(loop.model().from(state, List.of()), Deadline.never()).isEmpty();
  }

  private List<String> describe(String consequence) {
    List<String> differences = known.differences();
    List<String> lines =
        new ArrayList<>(List.of("Drift: the system is not as the workflow expects."));
    differences.stream().limit(SHOWN_DIFFERENCES).forEach(line -> lines.add("  " + line));
    if (differences.size() > SHOWN_DIFFERENCES) {
      lines.add("  and " + (differences.size() - SHOWN_DIFFERENCES) + " more");
    }
    lines.addAll(consequence.lines().toList());
    return lines;
  }
}
