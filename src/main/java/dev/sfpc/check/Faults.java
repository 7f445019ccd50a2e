package dev.sfpc.check;

import dev.sfpc.check.trace.Justification;
import dev.sfpc.check.trace.Signal;
import dev.sfpc.check.trace.Timelines;
import dev.sfpc.check.trace.Trace;
import dev.sfpc.check.trace.Trace.Check;
import dev.sfpc.check.trace.TrajectoryTrace;
import dev.sfpc.interpret.Effects;
import dev.sfpc.interpret.Evaluator;
import dev.sfpc.interpret.Interpreter;
import dev.sfpc.interpret.Run;
import dev.sfpc.source.Problem;
import dev.sfpc.task.Call;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the first fault along a trace, and puts it in words. */
final class Faults {
  private static final int SHOWN_VALUES = 6;

  private final Trace trace;
  private final Timelines timelines;
  private final IntFunction<String> names;
  private long earliest = Long.MAX_VALUE;
  private @Nullable Supplier<Verdict.Rejected> first;

  private Faults(Trace trace, IntFunction<String> names) {
    this.trace = trace;
    this.timelines = trace.timelines();
    this.names = names;
  }

  /** The earliest fault, or null for a plan; {@code names} gives the words for a step. */
  static Verdict.@Nullable Rejected first(Trace trace, IntFunction<String> names) {
    if (trace.overflows()) {
      interpret(trace);
    }
    Faults faults = new Faults(trace, names);
    trace.invariants().forEach(faults::checkInvariant);
    trace.goals().forEach(faults::checkGoal);
    trace.trajectories().forEach(faults::checkTrajectory);
    faults.checkSteps();
    return faults.first == null ? null : faults.first.get();
  }

  /** As {@link Evaluator#cost}, but quick for the usual constant. */
  static OptionalInt cost(Call call, Evaluator start) {
    return call.action().procedure().cost() instanceof Term.Constant constant
            && constant.value() instanceof Value.Int cost
            && cost.value() >= 0
            && cost.value() <= Integer.MAX_VALUE
        ? OptionalInt.of((int) cost.value())
        : start.cost(call);
  }

  /** Lets the interpreter report an overflow, if it meets one before any other fault. */
  private static void interpret(Trace trace) {
    Run run = Run.start(new Interpreter(trace.task()));
    for (int step = 0; run != null && step < trace.calls().size(); step++) {
      run = run.after(trace.calls().get(step));
    }
    if (run != null) {
      run.isComplete();
    }
  }

  private void checkSteps() {
    Evaluator start = new Evaluator(trace.task(), Variable::initial);
    for (int i = 0; i < trace.conditions().size(); i++) {
      int step = i;
      Check condition = trace.conditions().get(step);
      if (step == trace.grounds().size()) {
        beforeStep(step, () -> falseCondition(condition, step));
        return;
      } else if (earliest <= 2L * step) {
        return;
      } else if (step < timelines.length() && cost(trace.calls().get(step), start).isEmpty()) {
        Problem problem = CheckMessage.NO_COST.error(condition.at(), names.apply(step));
        beforeStep(step, () -> new Verdict.Rejected(problem, step));
        return;
      }
    }
    Effects.Blocked blocked = timelines.blocked();
    if (blocked != null) {
      beforeStep(timelines.length(), () -> blockedEffect(blocked, timelines.length()));
    }
  }

  private void checkInvariant(Check check) {
    int mended = trace.task().repair() ? check.signal().firstTime(true, 0) : 0;
    if (mended == Signal.NEVER) {
      atEnd(() -> missed(CheckMessage.NOT_REPAIRED.error(check.at()), check));
      return;
    }
    int broken = check.signal().firstTime(false, mended);
    if (broken != Signal.NEVER) {
      atTime(broken, () -> brokenInvariant(check, broken));
    }
  }

  private void checkGoal(Check goal) {
    if (!goal.signal().holdsAtEnd()) {
      atEnd(() -> missed(CheckMessage.GOAL_MISSED.error(goal.at()), goal));
    }
  }

  private void checkTrajectory(TrajectoryTrace trajectory) {
    if (trajectory.inAdvance()) {
      int time = trajectory.firstTriggered();
      if (time != Signal.NEVER && trajectory.wanted().signal().firstTime(true, 0) >= time) {
        atTime(time, () -> notPreceded(trajectory, time));
      }
      return;
    }
    for (TrajectoryTrace.Wait wait : trajectory.waits()) {
      long due = (long) wait.since() + trajectory.patience();
      if (wait.until() > due && due <= timelines.length()) {
        atTime((int) due, () -> tooLate(trajectory, wait.since(), (int) due));
      } else if (wait.until() == Signal.NEVER) {
        atEnd(
            () ->
                missed(
                    CheckMessage.NEVER_FOLLOWS.error(trajectory.at(), moment(wait.since())),
                    trajectory.wanted()));
      }
    }
  }

  private void atTime(int time, Supplier<Verdict.Rejected> fault) {
    offer(2L * time, fault);
  }

  private void beforeStep(int step, Supplier<Verdict.Rejected> fault) {
    offer(2L * step + 1, fault);
  }

  private void atEnd(Supplier<Verdict.Rejected> fault) {
    offer(Long.MAX_VALUE - 1, fault);
  }

  private void offer(long moment, Supplier<Verdict.Rejected> fault) {
    if (moment < earliest) {
      earliest = moment;
      first = fault;
    }
  }

  private Verdict.Rejected falseCondition(Check condition, int step) {
    Problem problem =
        CheckMessage.FALSE_CONDITION.error(
            Justification.falseStatement(trace, condition, step), names.apply(step));
    return new Verdict.Rejected(withEvidence(problem, condition, step), step);
  }

  private Verdict.Rejected blockedEffect(Effects.Blocked blocked, int step) {
    String why =
        switch (blocked.obstacle()) {
          case LEADS_NOWHERE -> "has a path that leads nowhere";
          case NOT_AN_INTEGER -> "needs an integer";
          case NOT_A_SET -> "needs a set";
          case OVERFLOW -> "overflows 64 bits";
          case CONFLICT -> "disagrees with another effect on the same variable";
        };
    Problem problem =
        CheckMessage.BLOCKED_EFFECT.error(blocked.effect().at(), names.apply(step), why);
    return new Verdict.Rejected(withValues(problem, timelines.reads(step), step), step);
  }

  private Verdict.Rejected brokenInvariant(Check check, int time) {
    Problem problem =
        time == 0
            ? CheckMessage.BROKEN_AT_START.error(check.at())
            : CheckMessage.BROKEN_BY_STEP.error(check.at(), names.apply(time - 1));
    problem = withEvidence(problem, check, time);
    return new Verdict.Rejected(
        time == 0 ? problem.withHint("use --repair to start from such a state") : problem,
        time - 1);
  }

  private Verdict.Rejected notPreceded(TrajectoryTrace trajectory, int time) {
    Problem problem = CheckMessage.NOT_PRECEDED.error(trajectory.at(), moment(time));
    return new Verdict.Rejected(
        time == 0 ? problem : withEvidence(problem, trajectory.wanted(), time - 1), time - 1);
  }

  private Verdict.Rejected tooLate(TrajectoryTrace trajectory, int since, int due) {
    Problem problem =
        CheckMessage.FOLLOWS_TOO_LATE.error(trajectory.at(), trajectory.patience(), moment(since));
    return new Verdict.Rejected(withEvidence(problem, trajectory.wanted(), due), due - 1);
  }

  private Verdict.Rejected missed(Problem problem, Check check) {
    return new Verdict.Rejected(
        withEvidence(problem, check, timelines.length()), Verdict.Rejected.NO_STEP);
  }

  private String moment(int time) {
    return time == 0 ? "the initial state" : names.apply(time - 1);
  }

  private Problem withEvidence(Problem problem, Check check, int time) {
    Justification evidence = Justification.against(trace, check, time);
    String figures = evidence.figures();
    return withValues(
        figures == null ? problem : problem.withHint(figures), evidence.variables(), time);
  }

  // What the latest step changed comes first, since a long list is cut short.
  private Problem withValues(Problem problem, Collection<Variable> variables, int time) {
    List<String> changed = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (Variable variable : new LinkedHashSet<>(variables)) {
      Value value = timelines.valueAt(variable, time);
      boolean fresh = time > 0 && !timelines.valueAt(variable, time - 1).equals(value);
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
