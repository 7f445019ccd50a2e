package dev.sfpc.workflow.trace;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Span;
import dev.sfpc.task.Variable;
import dev.sfpc.workflow.trace.Trace.Check;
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
  public enum Kind {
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
  public record Use(Kind kind, Span at, int step, boolean needed) {}

  /** The part became true at the step. */
  private record Rise(int step, Signal part) {}

  private final Trace trace;
  private final Deadline deadline;
  private final @Nullable Use[] uses;
  private final IdentityHashMap<Gate, List<Rise>> unvisited = new IdentityHashMap<>();
  private final Set<Gate> guarded = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Whether to pass over gates that would hold even with one true part less. */
  private boolean onlyNeeded;

  private Contributions(Trace trace, Deadline deadline) {
    this.trace = trace;
    this.deadline = deadline;
    this.uses = new Use[trace.calls().size()];
  }

  public static Contributions of(Trace trace, Deadline deadline) {
    Contributions contributions = new Contributions(trace, deadline);
    contributions.survey(true);
    contributions.surveyEffects();
    contributions.survey(false);
    return contributions;
  }

  /** Null if nothing was found to rest on the step. */
  public @Nullable Use use(int step) {
    return uses[step];
  }

  private void survey(boolean needed) {
    onlyNeeded = needed;
    unvisited.clear();
    int end = uses.length;
    for (Check goal : trace.goals()) {
      credit(goal.signal(), end, use(Kind.GOAL, goal.at(), end));
    }
    unvisited.clear();
    for (Check invariant : trace.invariants()) {
      int mended = invariant.signal().firstTime(true, 0);
      credit(invariant.signal(), mended, use(Kind.REPAIR, invariant.at(), end));
    }
    trace.courses().forEach(this::creditCourse);
    unvisited.clear();
    for (int step = 0; step < end; step++) {
      Check condition = trace.conditions().get(step);
      credit(condition.signal(), step, use(Kind.CONDITION, condition.at(), step));
    }
    unvisited.clear();
    guarded.clear();
    trace
        .invariants()
        .forEach(invariant -> guard(invariant.signal(), invariant.at(), time -> true));
  }

  private void surveyEffects() {
    for (int step = 0; step < uses.length; step++) {
      for (Variable variable : trace.history().reads(step)) {
        Timeline timeline = trace.history().timeline(variable);
        if (timeline != null) {
          Fact is = timeline.equalities().getOrDefault(timeline.valueAt(step), Fact.TRUE);
          credit(is, step, use(Kind.EFFECT, trace.conditions().get(step).at(), step));
        }
      }
    }
  }

  private void creditCourse(Course course) {
    Use use = use(Kind.TRAJECTORY, course.at(), uses.length);
    Signal wanted = course.wanted().signal();
    if (!course.inAdvance()) {
      course.waits().forEach(wait -> credit(wanted, wait.until(), use));
    }
    int triggered = course.firstTriggered();
    if (triggered != Signal.NEVER) {
      credit(wanted, wanted.firstTime(true, course.inAdvance() ? 0 : triggered), use);
    }
  }

  /**
   * Credits what keeps a part of a constraint true at each step that takes some support away.
   *
   * @param matters whether the constraint rests on this part at a time
   */
  private void guard(Signal signal, Span at, IntPredicate matters) {
    if (!(signal instanceof Gate gate) || !guarded.add(gate)) {
      return;
    }
    IntPredicate restsOnParts =
        time -> matters.test(time) && gate.holdsAt(time) && isWanted(gate, time);
    gate.parts().forEach(part -> guard(part, at, restsOnParts));
    for (int step : gate.isConjunction() ? new int[0] : threats(gate)) {
      if (step != Signal.NEVER && restsOnParts.test(step + 1)) {
        credit(gate, step + 1, use(Kind.CONSTRAINT, at, step));
      }
    }
  }

  /**
   * The steps at which a part becomes false; of a restless part, only the first after each rise.
   */
  private static int[] threats(Gate gate) {
    Signal restless = gate.restlessPart();
    IntArrayList threats = new IntArrayList();
    for (Signal part : gate.parts()) {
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

  private boolean isWanted(Gate gate, int time) {
    return !onlyNeeded || gate.countAt(time) == gate.needed();
  }

  private Use use(Kind kind, Span at, int step) {
    return new Use(kind, at, step, onlyNeeded);
  }

  /** Credits the steps that a signal, true at {@code time}, rests on. */
  private void credit(Signal signal, int time, Use use) {
    if (!(signal instanceof Gate gate)) {
      int step = signal.lastFlip(time);
      if (step != Signal.START && step < use.step() && uses[step] == null) {
        uses[step] = use;
      }
    } else if (isWanted(gate, time)) {
      deadline.check();
      for (Signal part : gate.parts().size() > Gate.SMALL ? risen(gate, time) : gate.parts()) {
        if (part.holdsAt(time)) {
          credit(part, time, use);
        }
      }
    }
  }

  /** The parts of a large gate that may rest on steps not yet looked at, up to {@code time}. */
  private List<Signal> risen(Gate gate, int time) {
    List<Rise> rises = unvisited.computeIfAbsent(gate, Contributions::latestFirst);
    List<Signal> parts = new ArrayList<>();
    while (!rises.isEmpty() && rises.get(rises.size() - 1).step() < time) {
      parts.add(rises.remove(rises.size() - 1).part());
    }
    return parts;
  }

  private static List<Rise> latestFirst(Gate gate) {
    List<Rise> rises = new ArrayList<>();
    for (Signal part : gate.parts()) {
      rises.add(new Rise(Signal.START, part));
      for (int i = part.holdsAt(0) ? 1 : 0; i < part.flips().length; i += 2) {
        rises.add(new Rise(part.flips()[i], part));
      }
    }
    rises.sort(Comparator.comparingInt(Rise::step).reversed());
    return rises;
  }
}
