package dev.sfpc.check.trace;

import dev.sfpc.interpret.Scope;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Span;
import dev.sfpc.task.Call;
import dev.sfpc.task.Formula;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Range;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Term;
import dev.sfpc.task.Trajectory;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** A list of calls laid against a task: its timelines, and a signal for all that the task asks. */
public final class Trace {
  /** Something that the task asks, and when it is so. */
  public record Check(Signal signal, Formula formula, Scope scope, Span at) {}

  private final PlanningTask task;
  private final List<Call> calls;
  private final Timelines timelines;
  private final FormulaTracer formulas;
  private final List<Check> conditions = new ArrayList<>();
  private final List<List<Variable>> grounds = new ArrayList<>();
  private final List<Check> invariants = new ArrayList<>();
  private final List<Check> goals = new ArrayList<>();
  private final List<TrajectoryTrace> trajectories = new ArrayList<>();

  public Trace(PlanningTask task, List<Call> calls, Deadline deadline) {
    this.task = task;
    this.calls = calls;
    this.timelines = new Timelines(task, calls, deadline);
    this.formulas = new FormulaTracer(task, timelines, deadline);
    for (Call call : calls.subList(0, Math.min(calls.size(), timelines.length() + 1))) {
      Formula condition = call.action().procedure().condition();
      Check check = check(condition, Scope.of(call), call.action().procedure().at());
      int step = conditions.size();
      conditions.add(check);
      // Asked now, while the step's objects are in the processor's cache.
      if (grounds.size() == step && check.signal().holdsAt(step)) {
        grounds.add(Justification.ofCondition(this, step));
      }
    }
    for (Requirement global : task.globals()) {
      addInvariant(global.formula(), Scope.EMPTY, FactSignal.FALSE, global.at());
    }
    for (Requirement goal : task.goals()) {
      goals.add(check(goal.formula(), Scope.EMPTY, goal.at()));
    }
    for (Trajectory trajectory : task.trajectories()) {
      trajectories.add(
          TrajectoryTrace.of(trajectory, formula -> check(formula, Scope.EMPTY, trajectory.at())));
    }
  }

  public PlanningTask task() {
    return task;
  }

  public List<Call> calls() {
    return calls;
  }

  public Timelines timelines() {
    return timelines;
  }

  /** The condition of each step, up to and including one that is blocked. */
  public List<Check> conditions() {
    return conditions;
  }

  /** For each step before the first whose condition is false, the variables that make it true. */
  public List<List<Variable>> grounds() {
    return grounds;
  }

  /** The global constraints. Under repair, those broken at the start are split into their parts. */
  public List<Check> invariants() {
    return invariants;
  }

  public List<Check> goals() {
    return goals;
  }

  public List<TrajectoryTrace> trajectories() {
    return trajectories;
  }

  /**
   * Whether some comparison overflows at some time. Only the interpreter can say whether that is an
   * error, since it stops at the first part of a formula that decides it.
   */
  public boolean overflows() {
    return formulas.overflows();
  }

  /** How many members the quantifiers have gone through: a measure of the work done. */
  public long bindings() {
    return formulas.quantifiers().bindings();
  }

  boolean flips(Formula formula, Scope scope, int step) {
    Signal signal = formulas.signal(formula, scope);
    return signal.holdsAt(step) != signal.holdsAt(step + 1);
  }

  boolean holds(Formula formula, Scope scope, int time) {
    return formulas.signal(formula, scope).holdsAt(time);
  }

  private Check check(Formula formula, Scope scope, Span at) {
    return new Check(formulas.signal(formula, scope), formula, scope, at);
  }

  /** {@code excuse} holds while some member that the scope binds is not in its set. */
  private void addInvariant(Formula formula, Scope scope, Signal excuse, Span at) {
    Signal signal = ThresholdSignal.either(excuse, formulas.signal(formula, scope));
    boolean split = task.repair() && !signal.holdsAt(0);
    if (split && formula instanceof Formula.And and) {
      and.parts().forEach(part -> addInvariant(part, scope, excuse, at));
    } else if (split && formula instanceof Formula.ForAll all) {
      addInstances(all, scope, excuse, at);
    } else {
      signal.flips();
      invariants.add(new Check(signal, formula, scope, at));
    }
  }

  private void addInstances(Formula.ForAll all, Scope scope, Signal excuse, Span at) {
    if (all.range() instanceof Range.MembersOf) {
      Formula leadsSomewhere =
          new Formula.ForAll(all.name(), all.range(), new Formula.And(List.of()), at);
      Signal signal = ThresholdSignal.either(excuse, formulas.signal(leadsSomewhere, scope));
      invariants.add(new Check(signal, leadsSomewhere, scope, at));
    }
    for (Value member : formulas.quantifiers().suspects(all, scope)) {
      Signal absent = FactSignal.FALSE;
      if (all.range() instanceof Range.MembersOf members) {
        Formula has = new Formula.Has(members.group(), new Term.Constant(member), at);
        absent = formulas.signal(has, scope).negate();
      }
      addInvariant(
          all.body(), scope.with(all.name(), member), ThresholdSignal.either(excuse, absent), at);
    }
  }

  Signal signal(Formula formula, Scope scope) {
    return formulas.signal(formula, scope);
  }

  Collection<Value> suspects(Formula.ForAll all, Scope scope) {
    return formulas.quantifiers().suspects(all, scope);
  }

  Track track(Term path, Scope scope) {
    return formulas.track(path, scope);
  }
}
