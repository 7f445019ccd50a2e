package dev.sfpc.ground.task;

import java.util.List;

/**
 * A task over numbered variables. Trajectory constraints and repair are compiled into bookkeeping
 * variables, operators and rules, so the plans of this task are, without their bookkeeping
 * operators, exactly the plans of the source task, at the same cost.
 *
 * @param invariants hold in every state; if the initial state breaks one, there is no plan
 * @param axioms only a task from a SAS file has any, and that has no invariants
 */
public record GroundTask(
    List<GroundVariable> variables,
    List<Operator> operators,
    List<Rule> invariants,
    List<Rule> goals,
    Axioms axioms) {
  public GroundTask(
      List<GroundVariable> variables,
      List<Operator> operators,
      List<Rule> invariants,
      List<Rule> goals) {
    this(variables, operators, invariants, goals, Axioms.NONE);
  }

  /** A fresh copy of the initial state, with an entry for each variable. */
  public long[] initialState() {
    long[] state = new long[variables.size()];
    for (int i = 0; i < state.length; i++) {
      state[i] = variables.get(i).initial();
    }
    axioms.derive(state);
    return state;
  }

  /** Writes into {@code next} the state that the operator leads to, and returns that. */
  public long[] successor(long[] state, Operator operator, long[] next) {
    System.arraycopy(state, 0, next, 0, state.length);
    operator.applyTo(state, next);
    axioms.derive(next);
    return next;
  }

  /** How many values a variable has; none if it is numeric. */
  public int domainSize(int variable) {
    return variables.get(variable).values().size();
  }
}
