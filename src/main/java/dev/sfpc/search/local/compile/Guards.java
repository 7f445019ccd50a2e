package dev.sfpc.search.local.compile;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Buckets;
import dev.sfpc.search.classical.Marks;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.CircuitBuilder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For a variable in many invariants, one node a value: what the rest of the state must be like
 * while it has that value. Every operator that assigns the value shares the node.
 */
final class Guards {
  private final CircuitBuilder circuit;
  private final int[][] invariantsByLiteral;
  private final int[][] literalsByVariable;
  private final int[] @Nullable [] byValue;

  Guards(CircuitBuilder circuit, int[][] invariantsByLiteral) {
    this.circuit = circuit;
    this.invariantsByLiteral = invariantsByLiteral;
    Buckets literals = new Buckets();
    for (int node = 0; node < invariantsByLiteral.length; node++) {
      if (invariantsByLiteral[node].length > 0) {
        literals.add(circuit.variable(node), node);
      }
    }
    literalsByVariable = literals.group(circuit.domainSizes().length);
    byValue = new int[literalsByVariable.length][];
  }

  int of(int variable, int value) {
    if (literalsByVariable[variable].length == 0) {
      return Circuit.TRUE;
    }
    int[] guards = byValue[variable];
    if (guards == null) {
      guards = guardsOf(variable);
      byValue[variable] = guards;
    }
    return guards[value];
  }

  private int[] guardsOf(int variable) {
    // A literal that lists its true values is false almost everywhere, so its guard is shared by
    // all values and lifted for those few.
    IntArrayList usual = new IntArrayList();
    Buckets lifted = new Buckets();
    Buckets added = new Buckets();
    for (int literal : literalsByVariable[variable]) {
      int guard = whileFalse(literal);
      for (int value : circuit.listed(literal)) {
        (circuit.excludes(literal) ? added : lifted)
            .add(value, circuit.excludes(literal) ? guard : usual.size());
      }
      if (!circuit.excludes(literal)) {
        usual.add(guard);
      }
    }
    int[] guards = new int[circuit.domainSizes()[variable]];
    int[][] liftedPlaces = lifted.group(guards.length);
    int[][] addedGuards = added.group(guards.length);
    Tally tally =
        usual.size() > Circuit.SMALL_GATE
            ? new Tally(circuit, usual.toArray(), new Marks(0))
            : null;
    for (int value = 0; value < guards.length; value++) {
      guards[value] =
          circuit.all(allBut(usual, liftedPlaces[value], tally), circuit.all(addedGuards[value]));
    }
    return guards;
  }

  private int allBut(IntArrayList guards, int[] places, @Nullable Tally tally) {
    if (tally != null && places.length <= Circuit.SMALL_GATE / 2) {
      int[] removed = Arrays.stream(places).map(guards::get).toArray();
      return tally.adjusted(guards.size() - removed.length, removed, Buckets.EMPTY);
    }
    int[] rest = guards.toArray();
    for (int place : places) {
      rest[place] = Circuit.TRUE;
    }
    return circuit.all(rest);
  }

  private int whileFalse(int literal) {
    int[] rests = invariantsByLiteral[literal].clone();
    for (int i = 0; i < rests.length; i++) {
      rests[i] = without(literal, rests[i]);
    }
    return circuit.all(rests);
  }

  private int without(int literal, int node) {
    if (circuit.isLiteral(node)) {
      return node == literal ? Circuit.FALSE : node;
    }
    int[] parts = circuit.parts(node).clone();
    for (int i = 0; i < parts.length; i++) {
      parts[i] = without(literal, parts[i]);
    }
    return circuit.like(circuit, node, parts);
  }
}
