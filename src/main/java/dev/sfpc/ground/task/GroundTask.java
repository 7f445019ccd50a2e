package dev.sfpc.ground.task;

import java.util.List;

/**
 * A task over finite variables. Trajectory constraints and repair are compiled into bookkeeping
 * variables, operators and rules, so the plans of this task are, without their bookkeeping
 * operators, exactly the plans of the source task, at the same cost.
 *
 * @param invariants hold in every state; if the initial state breaks one, there is no plan
 */
public record GroundTask(
    List<GroundVariable> variables,
    List<Operator> operators,
    List<Rule> invariants,
    List<Rule> goals) {
  /** A fresh copy of the initial state. */
  public int[] initialState() {
    int[] state = new int[variables.size()];
    for (int i = 0; i < state.length; i++) {
      state[i] = variables.get(i).initial();
    }
    return state;
  }
}
