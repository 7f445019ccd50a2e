package dev.sfpc.workflow;

import dev.sfpc.interpret.Effects;
import dev.sfpc.source.Problem;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import dev.sfpc.workflow.trace.Course;
import dev.sfpc.workflow.trace.History;
import dev.sfpc.workflow.trace.Signal;
import dev.sfpc.workflow.trace.Trace;
import dev.sfpc.workflow.trace.Trace.Check;
import dev.sfpc.workflow.trace.Witness;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the first fault along a trace, and puts it in words. */
final class Faults {
  private static final int SHOWN_VALUES = 6;

  private final Trace trace;
  private final History history;
  private final IntFunction<String> names;
  private long earliest = Long.MAX_VALUE;
  private @Nullable Supplier<Verdict.Invalid> first;

  private Faults(Trace trace, IntFunction<String> names) {
    this.trace = trace;
    this.history = trace.history();
    this.names = names;
  }

  /** The earliest fault, or null for a plan; {@code names} gives the words for a step. */
  static Verdict.@Nullable Invalid first(Trace trace, IntFunction<String> names) {
    Faults faults = new Faults(trace, names);
    faults.checkSteps();
    trace.invariants().forEach(faults::checkInvariant);
    trace.goals().forEach(faults::checkGoal);
    trace.courses().forEach(faults::checkCourse);
    return faults.first == null ? null : faults.first.get();
  }

  private void checkSteps() {
    for (int i = 0; i < trace.conditions().size(); i++) {
      int step = i;
      Check condition = trace.conditions().get(step);
      if (!condition.signal().holdsAt(step)) {
        beforeStep(step, () -> falseCondition(condition, step));
        return;
      }
    }
    Effects.Blocked blocked = history.blocked();
    if (blocked != null) {
      beforeStep(history.length(), () -> blockedEffect(blocked, history.length()));
    }
  }

  private void checkInvariant(Check check) {
    int mended = trace.task().repair() ? check.signal().firstTime(true, 0) : 0;
    if (mended == Signal.NEVER) {
      atEnd(() -> missed(WorkflowMessage.NOT_REPAIRED.error(check.at()), check));
      return;
    }
    int broken = check.signal().firstTime(false, mended);
    if (broken != Signal.NEVER) {
      atTime(broken, () -> brokenInvariant(check, broken));
    }
  }

  private void checkGoal(Check goal) {
    if (!goal.signal().holdsAtEnd()) {
      atEnd(() -> missed(WorkflowMessage.GOAL_MISSED.error(goal.at()), goal));
    }
  }

  private void checkCourse(Course course) {
    if (course.inAdvance()) {
      int time = course.firstTriggered();
      if (time != Signal.NEVER && course.wanted().signal().firstTime(true, 0) >= time) {
        atTime(time, () -> notPreceded(course, time));
      }
      return;
    }
    for (Course.Wait wait : course.waits()) {
      long due = (long) wait.since() + course.patience();
      if (wait.until() > due && due <= history.length()) {
        atTime((int) due, () -> tooLate(course, wait.since(), (int) due));
      } else if (wait.until() == Signal.NEVER) {
        atEnd(
            () ->
                missed(
                    WorkflowMessage.NEVER_FOLLOWS.error(course.at(), moment(wait.since())),
                    course.wanted()));
      }
    }
  }

  private void atTime(int time, Supplier<Verdict.Invalid> fault) {
    offer(2L * time, fault);
  }

  private void beforeStep(int step, Supplier<Verdict.Invalid> fault) {
    offer(2L * step + 1, fault);
  }

  private void atEnd(Supplier<Verdict.Invalid> fault) {
    offer(Long.MAX_VALUE - 1, fault);
  }

  private void offer(long moment, Supplier<Verdict.Invalid> fault) {
    if (moment < earliest) {
      earliest = moment;
      first = fault;
    }
  }

  private Verdict.Invalid falseCondition(Check condition, int step) {
    Problem problem =
        WorkflowMessage.FALSE_CONDITION.error(
            Witness.falseStatement(trace, condition, step), names.apply(step));
    return new Verdict.Invalid(withEvidence(problem, condition, step), step);
  }

  private Verdict.Invalid blockedEffect(Effects.Blocked blocked, int step) {
    String why =
        switch (blocked.obstacle()) {
          case LEADS_NOWHERE -> "has a path that leads nowhere";
          case NOT_AN_INTEGER -> "needs an integer";
          case NOT_A_SET -> "needs a set";
          case OVERFLOW -> "overflows 64 bits";
          case CONFLICT -> "disagrees with another effect on the same variable";
        };
    Problem problem =
        WorkflowMessage.BLOCKED_EFFECT.error(blocked.effect().at(), names.apply(step), why);
    return new Verdict.Invalid(withValues(problem, history.reads(step), step), step);
  }

  private Verdict.Invalid brokenInvariant(Check check, int time) {
    Problem problem =
        time == 0
            ? WorkflowMessage.BROKEN_AT_START.error(check.at())
            : WorkflowMessage.BROKEN_BY_STEP.error(check.at(), names.apply(time - 1));
    problem = withEvidence(problem, check, time);
    return new Verdict.Invalid(
        time == 0 ? problem.withHint("use --repair to start from such a state") : problem,
        time - 1);
  }

  private Verdict.Invalid notPreceded(Course course, int time) {
    Problem problem = WorkflowMessage.NOT_PRECEDED.error(course.at(), moment(time));
    return new Verdict.Invalid(
        time == 0 ? problem : withEvidence(problem, course.wanted(), time - 1), time - 1);
  }

  private Verdict.Invalid tooLate(Course course, int since, int due) {
    Problem problem =
        WorkflowMessage.FOLLOWS_TOO_LATE.error(course.at(), course.patience(), moment(since));
    return new Verdict.Invalid(withEvidence(problem, course.wanted(), due), due - 1);
  }

  private Verdict.Invalid missed(Problem problem, Check check) {
    return new Verdict.Invalid(
        withEvidence(problem, check, history.length()), Verdict.Invalid.NO_STEP);
  }

  private String moment(int time) {
    return time == 0 ? "the initial state" : names.apply(time - 1);
  }

  private Problem withEvidence(Problem problem, Check check, int time) {
    Witness witness = Witness.against(trace, check, time);
    Witness.Count count = witness.count();
    Problem counted =
        count == null
            ? problem
            : problem.withHint("it counts " + count.holding() + " of " + count.members());
    return withValues(counted, witness.values().keySet(), time);
  }

  // What the latest step changed comes first, since a long list is cut short.
  private Problem withValues(Problem problem, Collection<Variable> variables, int time) {
    List<String> changed = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (Variable variable : new LinkedHashSet<>(variables)) {
      Value value = history.valueAt(variable, time);
      boolean fresh = time > 0 && !history.valueAt(variable, time - 1).equals(value);
      (fresh ? changed : others).add(variable.path() + " = " + value.show());
    }
    changed.addAll(others);
    if (changed.isEmpty()) {
      return problem;
    }
    int hidden = Math.max(0, changed.size() - SHOWN_VALUES);
    String shown = String.join(", ", changed.subList(0, changed.size() - hidden));
    return problem.withHint(
        "at that point " + shown + (hidden == 0 ? "" : ", and " + hidden + " more"));
  }
}
