package dev.sfpc.ground.compile;

import dev.sfpc.ground.lifted.GroundScope;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.limits.SizeLimit;
import dev.sfpc.source.Span;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Trajectory;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Compiles trajectory constraints. Free bookkeeping operators note what has happened, and
 * invariants and goals force them to, so no step has to. Only a deadline touches the steps: while a
 * timer runs, each step uses up a permit that advancing the timers grants.
 */
public final class Trajectories {
  /** A timer's first two values; the rest count the steps granted in this lap, from 0. */
  private static final int IDLE = 0;

  private static final int ARMED = 1;
  private static final int ZERO = 2;

  /** A longer deadline is counted in laps, which keeps the operator that every step needs small. */
  private static final int LAP = 16;

  /**
   * The steps granted toward one deadline.
   *
   * @param start the value of the first state, so that the last lap ends on the deadline
   */
  private record Timer(int variable, int size, int start, Span at) {
    Condition is(int value) {
      return Conditions.is(variable, size, value);
    }
  }

  private final Draft draft;
  private final Formulas formulas;
  private final VariableTable variables;
  private final List<Timer> timers = new ArrayList<>();
  private int permit = -1;
  private int number;

  private Trajectories(Draft draft, Formulas formulas) {
    this.draft = draft;
    this.formulas = formulas;
    this.variables = formulas.variables();
  }

  public static void addTo(Draft draft, List<Trajectory> trajectories, Formulas formulas) {
    Trajectories compiler = new Trajectories(draft, formulas);
    trajectories.forEach(compiler::add);
    if (!compiler.timers.isEmpty()) {
      compiler.addClock();
    }
  }

  private void add(Trajectory trajectory) {
    number++;
    Span at = trajectory.at();
    if (trajectory instanceof Trajectory.Sometime sometime) {
      sometime(compile(sometime.formula(), at), at);
    } else if (trajectory instanceof Trajectory.Within within) {
      within(within.steps(), compile(within.formula(), at), at);
    } else if (trajectory instanceof Trajectory.After after) {
      after(compile(after.trigger(), at), compile(after.response(), at), at);
    } else if (trajectory instanceof Trajectory.AfterWithin after) {
      afterWithin(compile(after.trigger(), at), after.steps(), compile(after.response(), at), at);
    } else if (trajectory instanceof Trajectory.Before before) {
      before(compile(before.trigger(), at), compile(before.earlier(), at), at);
    }
  }

  private Condition compile(Formula formula, Span at) {
    return formulas.statement(formula, GroundScope.EMPTY, at);
  }

  private void sometime(Condition wanted, Span at) {
    if (!variables.holdsInitially(wanted)) {
      draft.addGoal(hasHeld(wanted, "sometime", at), at);
    }
  }

  // The flag can only rise in a state that keeps the invariant, so strictly before the trigger.
  private void before(Condition trigger, Condition earlier, Span at) {
    if (variables.holdsInitially(trigger)) {
      draft.addInvariant(Conditions.not(trigger), at);
    } else if (!Conditions.isFalse(trigger) && !variables.holdsInitially(earlier)) {
      draft.addInvariant(Conditions.implies(trigger, hasHeld(earlier, "before", at)), at);
    }
  }

  /** A condition that can be made true once {@code wanted} holds, and then stays true. */
  private Condition hasHeld(Condition wanted, String kind, Span at) {
    if (Conditions.isFalse(wanted)) {
      return wanted;
    }
    int flag = variables.addFlag(name(kind) + " met", false);
    Condition raised = VariableTable.isRaised(flag);
    Condition precondition = Conditions.and(Conditions.not(raised), wanted);
    move("meet", kind, at, precondition, flag, VariableTable.TRUE);
    return raised;
  }

  private void after(Condition trigger, Condition response, Span at) {
    Condition unanswered = Conditions.and(trigger, Conditions.not(response));
    if (Conditions.isFalse(unanswered)) {
      return;
    }
    int flag = variables.addFlag(name("after") + " pending", variables.holdsInitially(unanswered));
    Condition pending = VariableTable.isRaised(flag);
    move("open", "after", at, Conditions.not(pending), flag, VariableTable.TRUE);
    move("meet", "after", at, Conditions.and(pending, response), flag, VariableTable.FALSE);
    draft.addInvariant(Conditions.implies(unanswered, pending), at);
    draft.addGoal(Conditions.not(pending), at);
  }

  private void within(int steps, Condition wanted, Span at) {
    if (variables.holdsInitially(wanted)) {
      return;
    } else if (steps <= 0 || Conditions.isFalse(wanted)) {
      draft.addGoal(Conditions.FALSE, at);
    } else {
      addTimer("within", steps, true, wanted, at);
    }
  }

  // A timer is armed ahead of the step that brings the trigger about; that step counts as 0.
  private void afterWithin(Condition trigger, int steps, Condition response, Span at) {
    Condition unanswered = Conditions.and(trigger, Conditions.not(response));
    if (steps <= 0 || Conditions.isFalse(unanswered)) {
      draft.addInvariant(Conditions.not(unanswered), at);
      return;
    }
    Timer timer = addTimer("after", steps, variables.holdsInitially(unanswered), response, at);
    Condition unpaid = Conditions.not(VariableTable.isRaised(permit));
    move("open", "after", at, Conditions.and(timer.is(IDLE), unpaid), timer.variable(), ARMED);
    draft.addInvariant(Conditions.implies(unanswered, Conditions.not(timer.is(IDLE))), at);
  }

  private Timer addTimer(String kind, int steps, boolean running, Condition stopsIt, Span at) {
    SizeLimit.WITHIN_STEPS.check(steps, at);
    variables.spend(4L * steps);
    if (permit < 0) {
      permit = variables.addFlag("next step counted", false);
    }
    int lap = Math.min(steps, LAP);
    int laps = (steps + lap - 1) / lap;
    int start = ZERO + laps * lap - steps;
    List<Value> values = new ArrayList<>(List.of(new Value.Text("idle"), new Value.Text("armed")));
    values.addAll(numbers(lap + 1));
    int variable =
        variables.add(name(kind) + " steps", List.copyOf(values), running ? start : IDLE);
    Timer timer = new Timer(variable, values.size(), start, at);
    timers.add(timer);
    List<Assignment> stop = new ArrayList<>(List.of(new Assignment(variable, IDLE)));
    if (laps > 1) {
      stop.add(new Assignment(addLaps(timer, laps, kind), 0));
    }
    Condition stoppable = Conditions.and(Conditions.not(timer.is(IDLE)), stopsIt);
    draft.addBookkeeping("meet " + name(kind), at, stoppable, List.copyOf(stop));
    draft.addGoal(timer.is(IDLE), at);
    return timer;
  }

  /** Returns the variable that counts the timer's finished laps. */
  private int addLaps(Timer timer, int laps, String kind) {
    int finished = variables.add(name(kind) + " laps", numbers(laps), 0);
    List<Assignment> effects = new ArrayList<>(List.of(new Assignment(timer.variable(), ZERO)));
    for (int lap = 1; lap < laps; lap++) {
      effects.add(new Assignment(finished, lap, Conditions.is(finished, laps, lap - 1)));
    }
    Condition more = Conditions.not(Conditions.is(finished, laps, laps - 1));
    Condition lapIsOver = Conditions.and(timer.is(timer.size() - 1), more);
    draft.addBookkeeping("lap " + name(kind), timer.at(), lapIsOver, List.copyOf(effects));
    return finished;
  }

  private static List<Value> numbers(int count) {
    return IntStream.range(0, count).<Value>mapToObj(Value.Int::new).toList();
  }

  private void addClock() {
    Condition permitted = VariableTable.isRaised(permit);
    Condition allIdle = Conditions.all(timers.stream().map(timer -> timer.is(IDLE)).toList());
    List<Condition> needs =
        new ArrayList<>(List.of(Conditions.not(permitted), Conditions.not(allIdle)));
    List<Assignment> effects = new ArrayList<>(List.of(new Assignment(permit, VariableTable.TRUE)));
    for (Timer timer : timers) {
      needs.add(Conditions.not(timer.is(timer.size() - 1)));
      for (int value = ARMED; value < timer.size() - 1; value++) {
        effects.add(
            new Assignment(
                timer.variable(), value == ARMED ? timer.start() : value + 1, timer.is(value)));
      }
    }
    draft.addBookkeeping(
        "count the next step", timers.get(0).at(), Conditions.all(needs), List.copyOf(effects));
    draft.extendEveryStep(
        Conditions.or(allIdle, permitted), new Assignment(permit, VariableTable.FALSE));
  }

  private void move(
      String verb, String kind, Span at, Condition precondition, int variable, int value) {
    draft.addBookkeeping(
        verb + " " + name(kind), at, precondition, List.of(new Assignment(variable, value)));
  }

  private String name(String kind) {
    return kind + " " + number;
  }
}
