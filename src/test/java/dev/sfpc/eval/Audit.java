package dev.sfpc.eval;

import dev.sfpc.eval.store.WorkMeter;
import dev.sfpc.interpret.Evaluator;
import dev.sfpc.interpret.Scope;
import dev.sfpc.interpret.WorldState;
import dev.sfpc.limits.Deadline;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The test mode of a lifted state: whenever it settles, all that it keeps is recomputed afresh. */
public final class Audit {
  private Audit() {}

  public static LiftedState stateOf(PlanningTask task) {
    LiftedState state = new LiftedState(task, new WorkMeter(Deadline.never()));
    state.auditWith(() -> recompute(state));
    recompute(state);
    return state;
  }

  /** The same state as the interpreter has it. */
  static WorldState plain(LiftedState state) {
    List<Value> values =
        new ArrayList<>(state.task().variables().stream().map(Variable::initial).toList());
    for (int change = 0; change < state.changeCount(); change++) {
      int variable = state.changedVariable(change);
      if (variable < values.size()) {
        values.set(variable, state.store().values().decode(state.store().read(variable)));
      }
    }
    return new WorldState(values);
  }

  private static void recompute(LiftedState state) {
    Evaluator evaluator = new Evaluator(state.task(), plain(state)::get);
    for (ConstraintInstance instance :
        Stream.concat(state.goals().stream(), state.invariants().stream()).toList()) {
      Scope scope = Scope.EMPTY;
      List<String> names = instance.source().names();
      for (int slot = 0; slot < names.size(); slot++) {
        scope =
            scope.with(
                names.get(slot), state.store().values().decode(instance.formula().binding(slot)));
      }
      if (instance.source().statement() != null
          && instance.holds() != evaluator.holds(instance.source().formula(), scope)) {
        throw new AssertionError(
            instance.source().statement().at().cite()
                + " is kept as "
                + instance.holds()
                + " for "
                + scope);
      }
    }
  }
}
