package dev.sfpc.search.local.compile;

import static dev.sfpc.search.local.model.Circuit.FALSE;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Buckets;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.Marks;
import dev.sfpc.search.local.model.CircuitBuilder;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Moves invariants into preconditions. The state before a step keeps every invariant, and they are
 * monotone in their literals, so a step need only keep those with a literal that it makes false.
 */
final class Regression {
  /** A variable in more small invariants than this has them gathered into shared guards. */
  private static final int FEW_INVARIANTS = 32;

  private final CircuitBuilder circuit;
  private final Guards guards;

  /** For each literal, the invariants that are checked one by one. */
  private final int[][] watchers;

  /** For each variable, its literals that have watchers. */
  private final int[][] watched;

  private final Marks seen = new Marks(0);

  Regression(CircuitBuilder circuit, int[] given, Effort effort) {
    this.circuit = circuit;
    int[] invariants = shareLargeGates(given);
    int variableCount = circuit.domainSizes().length;
    int[] smallCounts = new int[variableCount];
    IntArrayList pairs = new IntArrayList();
    for (int invariant : invariants) {
      int small = hasLargeGate(invariant) ? 0 : 1;
      seen.clear();
      circuit.forEachLiteral(
          invariant,
          seen,
          literal -> {
            effort.spend(2);
            smallCounts[circuit.variable(literal)] += small;
            pairs.add(literal, invariant);
            pairs.add(small);
          });
    }
    Buckets single = new Buckets();
    Buckets gathered = new Buckets();
    for (int i = 0; i < pairs.size(); i += 3) {
      int literal = pairs.get(i);
      boolean gather =
          pairs.get(i + 2) == 1 && smallCounts[circuit.variable(literal)] > FEW_INVARIANTS;
      (gather ? gathered : single).add(literal, pairs.get(i + 1));
    }
    watchers = single.group(circuit.size());
    Buckets byVariable = new Buckets();
    for (int node = 0; node < watchers.length; node++) {
      if (watchers[node].length > 0) {
        byVariable.add(circuit.variable(node), node);
      }
    }
    watched = byVariable.group(variableCount);
    guards = new Guards(circuit, gathered.group(circuit.size()));
  }

  /** The operator's own precondition, and what it takes to keep the invariants. */
  int precondition(Transition step) {
    IntArrayList needs = new IntArrayList();
    seen.clear();
    for (int effect = 0; effect < step.effectCount(); effect++) {
      int variable = step.variable(effect);
      for (int literal : watched[variable]) {
        if (circuit.allows(literal, step.value(effect)) || step.before(literal) == FALSE) {
          continue;
        }
        for (int invariant : watchers[literal]) {
          if (seen.add(invariant)) {
            needs.add(step.after(invariant));
          }
        }
      }
      int guard = guards.of(variable, step.value(effect));
      if (guard != CircuitBuilder.TRUE) {
        needs.add(circuit.any(circuit.not(step.condition(effect)), step.after(guard)));
      }
    }
    return needs.isEmpty() ? step.precondition() : conjoin(step.precondition(), needs);
  }

  /** Keeps what many operators share at the top, out of any large gate of this one's own. */
  private int conjoin(int own, IntArrayList needs) {
    IntArrayList top = IntArrayList.from(circuit.conjuncts(own));
    IntArrayList local = new IntArrayList();
    for (int i = 0; i < needs.size(); i++) {
      (hasLargeGate(needs.get(i)) ? top : local).add(needs.get(i));
    }
    top.add(circuit.all(local.toArray()));
    return circuit.all(top.toArray());
  }

  /** Makes the clauses that offer the same large gate into one, so that it is indexed once. */
  private int[] shareLargeGates(int[] invariants) {
    IntArrayList result = new IntArrayList(invariants.length);
    Map<Integer, IntArrayList> restsByGate = new LinkedHashMap<>();
    for (int invariant : invariants) {
      int[] parts = circuit.parts(invariant);
      int large = -1;
      for (int i = 0; i < parts.length && !circuit.isLarge(invariant); i++) {
        large = circuit.isDisjunction(invariant) && circuit.isLarge(parts[i]) ? i : large;
      }
      if (large < 0) {
        result.add(invariant);
      } else {
        int[] rest = parts.clone();
        rest[large] = FALSE;
        restsByGate
            .computeIfAbsent(parts[large], gate -> new IntArrayList())
            .add(circuit.any(rest));
      }
    }
    for (Map.Entry<Integer, IntArrayList> group : restsByGate.entrySet()) {
      result.add(circuit.any(group.getKey(), circuit.all(group.getValue().toArray())));
    }
    return result.toArray();
  }

  private boolean hasLargeGate(int node) {
    if (circuit.isLarge(node)) {
      return true;
    }
    for (int part : circuit.parts(node)) {
      if (hasLargeGate(part)) {
        return true;
      }
    }
    return false;
  }
}
