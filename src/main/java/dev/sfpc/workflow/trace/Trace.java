package dev.sfpc.workflow.trace;

import dev.sfpc.interpret.Scope;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Span;
import dev.sfpc.task.Call;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Range;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Task;
import dev.sfpc.task.Term;
import dev.sfpc.task.Trajectory;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;

/** A list of calls laid against a task: its history, and a signal for all that the task asks. */
public final class Trace {
  /** Something that the task asks, and when it is so. */
  public record Check(Signal signal, Formula formula, Scope scope, Span at) {}

  private final Task task;
  private final List<Call> calls;
  private final History history;
  private final Circuit circuit;
  private final List<Check> conditions = new ArrayList<>();
  private final List<Check> invariants = new ArrayList<>();
  private final List<Check> goals = new ArrayList<>();
  private final List<Course> courses = new ArrayList<>();

  public Trace(Task task, List<Call> calls, Deadline deadline) {
    this.task = task;
    this.calls = calls;
    this.history = new History(task, calls, deadline);
    this.circuit = new Circuit(new Terms(task, history), deadline);
    for (Call call : calls.subList(0, Math.min(calls.size(), history.length() + 1))) {
      Formula condition = call.action().procedure().condition();
      conditions.add(check(condition, Scope.of(call), call.action().procedure().at()));
    }
    for (Requirement global : task.globals()) {
      addInvariant(global.formula(), Scope.EMPTY, Fact.FALSE, global.at());
    }
    for (Requirement goal : task.goals()) {
      goals.add(check(goal.formula(), Scope.EMPTY, goal.at()));
    }
    for (Trajectory trajectory : task.trajectories()) {
      courses.add(Course.of(trajectory, formula -> check(formula, Scope.EMPTY, trajectory.at())));
    }
  }

  public Task task() {
    return task;
  }

  public List<Call> calls() {
    return calls;
  }

  public History history() {
    return history;
  }

  /** The condition of each step, up to and including one that is blocked. */
  public List<Check> conditions() {
    return conditions;
  }

  /** The global constraints. Under repair, those broken at the start are split into their parts. */
  public List<Check> invariants() {
    return invariants;
  }

  public List<Check> goals() {
    return goals;
  }

  public List<Course> courses() {
    return courses;
  }

  boolean holds(Formula formula, Scope scope, int time) {
    return circuit.signal(formula, scope, true).holdsAt(time);
  }

  private Check check(Formula formula, Scope scope, Span at) {
    return new Check(circuit.signal(formula, scope, true), formula, scope, at);
  }

  /** {@code excuse} holds while some member that the scope binds is not in its set. */
  private void addInvariant(Formula formula, Scope scope, Signal excuse, Span at) {
    Signal signal = Gate.any(List.of(excuse, circuit.signal(formula, scope, true)));
    boolean split = task.repair() && !signal.holdsAt(0);
    if (split && formula instanceof Formula.And and) {
      and.parts().forEach(part -> addInvariant(part, scope, excuse, at));
    } else if (split && formula instanceof Formula.ForAll all) {
      addInstances(all, scope, excuse, at);
    } else {
      invariants.add(new Check(signal, formula, scope, at));
    }
  }

  private void addInstances(Formula.ForAll all, Scope scope, Signal excuse, Span at) {
    if (all.range() instanceof Range.Members) {
      Formula leadsSomewhere =
          new Formula.ForAll(all.name(), all.range(), new Formula.And(List.of()), at);
      Signal signal = Gate.any(List.of(excuse, circuit.signal(leadsSomewhere, scope, true)));
      invariants.add(new Check(signal, leadsSomewhere, scope, at));
    }
    for (Value member : circuit.suspects(all, scope)) {
      Signal absent = Fact.FALSE;
      if (all.range() instanceof Range.Members members) {
        Formula has = new Formula.Has(members.group(), new Term.Constant(member), at);
        absent = circuit.signal(has, scope, false);
      }
      addInvariant(
          all.body(), scope.with(all.name(), member), Gate.any(List.of(excuse, absent)), at);
    }
  }
}
