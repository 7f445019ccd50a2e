package dev.sfpc.interpret;

import dev.sfpc.task.Action;
import dev.sfpc.task.Call;
import dev.sfpc.task.Formula;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The states of a task and the steps between them. {@link Run} adds the rules on whole plans. */
public final class Interpreter {
  private final PlanningTask task;

  public Interpreter(PlanningTask task) {
    this.task = task;
  }

  public PlanningTask task() {
    return task;
  }

  public WorldState initial() {
    return new WorldState(task.variables().stream().map(Variable::initial).toList());
  }

  /** Every action with every choice of arguments, whether or not it can ever run. */
  public List<Call> calls() {
    List<Call> calls = new ArrayList<>();
    for (Action action : task.actions()) {
      addCalls(action, List.of(), calls);
    }
    return calls;
  }

  /** The state after a call, or null where its own condition or effects rule it out. */
  public @Nullable WorldState successor(WorldState state, Call call) {
    Evaluator before = evaluator(state);
    return before.holds(call.action().procedure().condition(), Scope.of(call))
            && Effects.of(call, before) instanceof Effects.Assigned assigned
            && before.cost(call).isPresent()
        ? state.with(assigned.values())
        : null;
  }

  /** The cost of a call that can run in some state. */
  public int cost(Call call) {
    return new Evaluator(task, Variable::initial).cost(call).orElseThrow();
  }

  public boolean holds(Formula formula, WorldState state) {
    return evaluator(state).holds(formula, Scope.EMPTY);
  }

  public boolean holdsAll(List<Requirement> requirements, WorldState state) {
    return requirements.stream().allMatch(requirement -> holds(requirement.formula(), state));
  }

  /**
   * The parts of the global constraints, as {@link PlanningTask#repair} splits them, that a state
   * breaks. A part is known by the way to it: a position in each list, and a member for each
   * quantifier.
   */
  Set<List<Object>> brokenParts(WorldState state) {
    Set<List<Object>> broken = new HashSet<>();
    Formula all = new Formula.And(task.globals().stream().map(Requirement::formula).toList());
    addBroken(all, Scope.EMPTY, List.of(), evaluator(state), broken);
    return broken;
  }

  private Evaluator evaluator(WorldState state) {
    return new Evaluator(task, state::get);
  }

  private static void addBroken(
      Formula formula, Scope scope, List<Object> way, Evaluator state, Set<List<Object>> broken) {
    if (formula instanceof Formula.And and) {
      for (int i = 0; i < and.parts().size(); i++) {
        addBroken(and.parts().get(i), scope, append(way, i), state, broken);
      }
    } else if (formula instanceof Formula.ForAll all) {
      List<Value> members = state.members(all.range(), scope);
      if (members == null) {
        broken.add(way);
        return;
      }
      for (Value member : members) {
        addBroken(all.body(), scope.with(all.name(), member), append(way, member), state, broken);
      }
    } else if (!state.holds(formula, scope)) {
      broken.add(way);
    }
  }

  private static void addCalls(Action action, List<Value> chosen, List<Call> calls) {
    List<Procedure.Parameter> parameters = action.procedure().parameters();
    if (chosen.size() == parameters.size()) {
      calls.add(new Call(action, chosen));
      return;
    }
    for (Value value : parameters.get(chosen.size()).values()) {
      addCalls(action, append(chosen, value), calls);
    }
  }

  private static <T> List<T> append(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
