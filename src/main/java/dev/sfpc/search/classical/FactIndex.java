package dev.sfpc.search.classical;

import dev.sfpc.ground.task.GroundTask;

/** Numbers the pairs of a finite variable and one of its values, from 0. */
final class FactIndex {
  private final int[] first;

  FactIndex(GroundTask task) {
    first = new int[task.variables().size() + 1];
    for (int variable = 0; variable < task.variables().size(); variable++) {
      first[variable + 1] = first[variable] + task.domainSize(variable);
    }
  }

  int count() {
    return first[first.length - 1];
  }

  int of(int variable, int value) {
    return first[variable] + value;
  }

  /** The fact of the variable in a state; -1 if it is numeric. */
  int in(long[] state, int variable) {
    return first[variable] == first[variable + 1] ? -1 : first[variable] + (int) state[variable];
  }
}
