package dev.sfpc.search.local.full;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Buckets;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.World;

/** Lists the moves that a state allows, looking only at those whose rarest fact it has. */
final class Successors {
  private final FlatTask task;
  private final Effort effort;

  /** Moves by fact; the entry after the last fact has those that need no single fact. */
  private final int[][] movesByFact;

  private final IntArrayList allowed = new IntArrayList();

  Successors(FlatTask task, Effort effort) {
    this.task = task;
    this.effort = effort;
    Circuit circuit = task.circuit();
    Buckets moves = new Buckets();
    for (int move = 0; move < task.moveCount(); move++) {
      int fact = task.factCount();
      int widest = 0;
      for (int part : circuit.conjuncts(task.precondition(move))) {
        if (circuit.isLiteral(part)
            && circuit.onlyValue(part) >= 0
            && task.domainSize(circuit.variable(part)) > widest) {
          widest = task.domainSize(circuit.variable(part));
          fact = task.fact(circuit.variable(part), circuit.onlyValue(part));
        }
      }
      moves.add(fact, move);
    }
    movesByFact = moves.group(task.factCount() + 1);
  }

  int[] allowedIn(World world) {
    allowed.elementsCount = 0;
    int[] state = world.state();
    for (int variable = 0; variable <= state.length; variable++) {
      int fact = variable < state.length ? task.fact(variable, state[variable]) : task.factCount();
      effort.spend(1 + movesByFact[fact].length);
      for (int move : movesByFact[fact]) {
        if (world.allows(move)) {
          allowed.add(move);
        }
      }
    }
    return allowed.toArray();
  }
}
