package dev.sfpc.check.trace;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.check.trace.Trace.Check;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Span;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Finds for each step of a plan a later point that rests on a fact that the step made true. */
public final class Contributions {
  /** What rests on a step. */
  public enum Beneficiary {
    GOAL,
    REPAIR,
    TRAJECTORY,
    CONDITION,
    EFFECT,
    CONSTRAINT
  }

  /**
   * The statement at {@code at}; for the last three kinds, as it bears on the later {@code step}.
   *
   * @param needed false if the statement had other support to spare
   */
  public record StepPurpose(Beneficiary kind, Span at, int step, boolean needed) {}

  /** The part became true at the step. */
  private record Rise(int step, Signal part) {}

  private final Trace trace;
  private final Deadline deadline;
  private final @Nullable StepPurpose[] purposes;
  private final IdentityHashMap<SignalSum, List<Rise>> unvisited = new IdentityHashMap<>();
  private final Set<ThresholdSignal> guarded = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Whether to pass over thresholds that would hold even with one true part less. */
  private boolean onlyNeeded;

  private Contributions(Trace trace, Deadline deadline) {
    this.trace = trace;
    this.deadline = deadline;
    this.purposes = new StepPurpose[trace.calls().size()];
  }

  public static Contributions of(Trace trace, Deadline deadline) {
    Contributions contributions = new Contributions(trace, deadline);
    contributions.survey(true);
    contributions.surveyEffects();
    contributions.survey(false);
    return contributions;
  }

  /** Null if nothing was found to rest on the step. */
  public @Nullable StepPurpose purpose(int step) {
    return purposes[step];
  }

  private void survey(boolean needed) {
    onlyNeeded = needed;
    unvisited.clear();
    int end = purposes.length;
    for (Check goal : trace.goals()) {
      credit(goal.signal(), end, purpose(Beneficiary.GOAL, goal.at(), end));
    }
    unvisited.clear();
    for (Check invariant : trace.invariants()) {
      int mended = invariant.signal().firstTime(true, 0);
      credit(invariant.signal(), mended, purpose(Beneficiary.REPAIR, invariant.at(), end));
    }
    trace.trajectories().forEach(this::creditTrajectory);
    unvisited.clear();
    for (int step = 0; step < end; step++) {
      Check condition = trace.conditions().get(step);
      credit(condition.signal(), step, purpose(Beneficiary.CONDITION, condition.at(), step));
    }
    unvisited.clear();
    guarded.clear();
    trace
        .invariants()
        .forEach(invariant -> guard(invariant.signal(), invariant.at(), time -> true));
  }

  private void surveyEffects() {
    for (int step = 0; step < purposes.length; step++) {
      for (Variable variable : trace.timelines().reads(step)) {
        if (trace.timelines().track(variable) instanceof Timeline timeline) {
          Signal is = timeline.compare(Comparison.EQUAL, trace.timelines().valueAt(variable, step));
          credit(is, step, purpose(Beneficiary.EFFECT, trace.conditions().get(step).at(), step));
        }
      }
    }
  }

  private void creditTrajectory(TrajectoryTrace trajectory) {
    StepPurpose purpose = purpose(Beneficiary.TRAJECTORY, trajectory.at(), purposes.length);
    Signal wanted = trajectory.wanted().signal();
    if (!trajectory.inAdvance()) {
      trajectory.waits().forEach(wait -> credit(wanted, wait.until(), purpose));
    }
    int triggered = trajectory.firstTriggered();
    if (triggered != Signal.NEVER) {
      credit(wanted, wanted.firstTime(true, trajectory.inAdvance() ? 0 : triggered), purpose);
    }
  }

  /**
   * Credits what keeps a part of a constraint true at each step that takes some support away.
   *
   * @param matters whether the constraint rests on this part at a time
   */
  private void guard(Signal signal, Span at, IntPredicate matters) {
    if (!(signal instanceof ThresholdSignal threshold) || !guarded.add(threshold)) {
      return;
    }
    IntPredicate restsOnParts =
        time -> matters.test(time) && threshold.holdsAt(time) && isWanted(threshold, time);
    threshold.parts().forEach(part -> guard(part, at, restsOnParts));
    for (int step : threshold.isConjunction() ? new int[0] : threats(threshold)) {
      if (step != Signal.NEVER && restsOnParts.test(step + 1)) {
        credit(threshold, step + 1, purpose(Beneficiary.CONSTRAINT, at, step));
      }
    }
  }

  /**
   * The steps at which a part becomes false; of a restless part, only the first after each rise.
   */
  private static int[] threats(ThresholdSignal threshold) {
    Signal restless = threshold.restlessPart();
    IntArrayList threats = new IntArrayList();
    for (Signal part : threshold.parts()) {
      for (int step : part.equals(restless) ? new int[0] : part.flips()) {
        if (part.holdsAt(step)) {
          threats.add(step);
        } else if (restless != null && restless.holdsAt(step + 1)) {
          threats.add(restless.nextFlip(step + 1));
        }
      }
    }
    return threats.sort().toArray();
  }

  private boolean isWanted(ThresholdSignal threshold, int time) {
    return !onlyNeeded
        || threshold.sum().valueAt(time) - threshold.sum().heaviest() < threshold.needed();
  }

  private StepPurpose purpose(Beneficiary kind, Span at, int step) {
    return new StepPurpose(kind, at, step, onlyNeeded);
  }

  /** Credits the steps that a signal, true at {@code time}, rests on. */
  private void credit(Signal signal, int time, StepPurpose purpose) {
    if (!(signal instanceof ThresholdSignal threshold)) {
      int step = signal.lastFlip(time);
      if (step != Signal.START && step < purpose.step() && purposes[step] == null) {
        purposes[step] = purpose;
      }
    } else if (isWanted(threshold, time)) {
      deadline.check();
      for (Signal part :
          threshold.parts().size() > SignalSum.SMALL ? risen(threshold, time) : threshold.parts()) {
        if (part.holdsAt(time)) {
          credit(part, time, purpose);
        }
      }
    }
  }

  /**
   * The parts of a large threshold that may rest on steps not yet looked at, up to {@code time}.
   */
  private List<Signal> risen(ThresholdSignal threshold, int time) {
    List<Rise> rises = unvisited.computeIfAbsent(threshold.sum(), Contributions::latestFirst);
    List<Signal> parts = new ArrayList<>();
    while (!rises.isEmpty() && rises.get(rises.size() - 1).step() < time) {
      parts.add(rises.remove(rises.size() - 1).part());
    }
    return parts;
  }

  private static List<Rise> latestFirst(SignalSum sum) {
    List<Rise> rises = new ArrayList<>();
    for (Signal part : sum.parts()) {
      rises.add(new Rise(Signal.START, part));
      for (int i = part.holdsAt(0) ? 1 : 0; i < part.flips().length; i += 2) {
        rises.add(new Rise(part.flips()[i], part));
      }
    }
    rises.sort(Comparator.comparingInt(Rise::step).reversed());
    return rises;
  }
}
