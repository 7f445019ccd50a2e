package dev.sfpc.search.local.relax;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import java.util.BitSet;

/** How far each condition is from the initial state, roughly, and which can never hold. */
public final class Reachability {
  private final FlatTask task;
  private final long[] costs;

  public Reachability(FlatTask task, Effort effort) {
    this.task = task;
    Relaxation relaxation = new Relaxation(task, Relaxation.Counts.KEEP);
    RelaxedTask relaxed = relaxation.build();
    effort.spend(4 * task.size());
    long[] weights = new long[relaxed.moves.length];
    for (int action = 0; action < weights.length; action++) {
      weights[action] = relaxed.cost(action);
    }
    AdditiveCosts additive = new AdditiveCosts(relaxed, weights, effort);
    additive.explore(task.initial(), -1);
    Circuit circuit = task.circuit();
    costs = new long[circuit.size()];
    for (int node = 0; node < costs.length; node++) {
      int proposition = relaxation.propositionIfAny(node);
      if (proposition >= 0) {
        costs[node] = additive.costs[proposition];
      } else if (circuit.isConjunction(node)) {
        for (int part : circuit.parts(node)) {
          costs[node] = Math.max(costs[node], costs[part]);
        }
      }
    }
  }

  public long cost(int node) {
    return costs[node];
  }

  /** True only if the node holds in no state that can be reached. */
  public boolean isImpossible(int node) {
    return costs[node] == AdditiveCosts.UNREACHED;
  }

  /** The variables whose moves show that an impossible node is so. */
  public int[] obstaclesTo(int impossible) {
    Circuit circuit = task.circuit();
    BitSet variables = new BitSet();
    BitSet seen = new BitSet();
    IntArrayList open = IntArrayList.from(impossible);
    while (!open.isEmpty()) {
      int node = open.removeLast();
      if (!isImpossible(node) || seen.get(node)) {
        continue;
      }
      seen.set(node);
      open.add(circuit.parts(node));
      if (circuit.isLiteral(node)) {
        variables.set(circuit.variable(node));
        for (int effect : task.achieversOf(node)) {
          open.add(task.precondition(task.moveOf(effect)), task.conditionOf(effect));
        }
      }
    }
    return variables.stream().toArray();
  }
}
