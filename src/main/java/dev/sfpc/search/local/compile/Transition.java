package dev.sfpc.search.local.compile;

import static dev.sfpc.search.local.model.Circuit.FALSE;
import static dev.sfpc.search.local.model.Circuit.TRUE;
import static dev.sfpc.search.local.model.CircuitBuilder.constant;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Buckets;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.Marks;
import dev.sfpc.search.local.model.CircuitBuilder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * One operator at a time: says, of the state before it, what will hold after it. The answers are
 * exact wherever its own precondition holds and it changes something.
 */
final class Transition {
  private final CircuitBuilder circuit;
  private final Effort effort;
  private final Map<Integer, Tally> tallies = new HashMap<>();
  private final IntArrayList variables = new IntArrayList();
  private final IntArrayList values = new IntArrayList();
  private final IntArrayList conditions = new IntArrayList();

  /** Effects on one variable form a chain, from its last to -1. */
  private final Marks lastEffects = new Marks(0);

  private final IntArrayList earlierEffects = new IntArrayList();
  private final IntArrayList written = new IntArrayList();
  private final Marks required = new Marks(0);
  private final Marks befores = new Marks(0);
  private final Marks afters = new Marks(0);
  private final Marks scratch = new Marks(0);
  private int precondition;

  Transition(CircuitBuilder circuit, Effort effort) {
    this.circuit = circuit;
    this.effort = effort;
  }

  void begin(int ownPrecondition) {
    precondition = ownPrecondition;
    variables.elementsCount = 0;
    values.elementsCount = 0;
    conditions.elementsCount = 0;
    earlierEffects.elementsCount = 0;
    written.elementsCount = 0;
    lastEffects.clear();
    required.clear();
    befores.clear();
    afters.clear();
    for (int part : circuit.conjuncts(precondition)) {
      if (circuit.isLiteral(part)) {
        required.put(circuit.variable(part), part);
      }
    }
  }

  void addEffect(int variable, int value, int condition) {
    if (!lastEffects.has(variable)) {
      written.add(variable);
    }
    earlierEffects.add(lastEffects.has(variable) ? lastEffects.get(variable) : -1);
    lastEffects.put(variable, variables.size());
    variables.add(variable);
    values.add(value);
    conditions.add(condition);
  }

  int precondition() {
    return precondition;
  }

  int effectCount() {
    return variables.size();
  }

  int variable(int effect) {
    return variables.get(effect);
  }

  int value(int effect) {
    return values.get(effect);
  }

  int condition(int effect) {
    return conditions.get(effect);
  }

  /** The node, simplified by what is known of the state before the step. */
  int before(int node) {
    if (circuit.isLiteral(node)) {
      return literalBefore(node);
    } else if (node <= FALSE || circuit.isLarge(node)) {
      return node;
    } else if (!befores.has(node)) {
      int[] parts = circuit.parts(node).clone();
      for (int i = 0; i < parts.length; i++) {
        parts[i] = before(parts[i]);
      }
      befores.put(node, circuit.like(circuit, node, parts));
    }
    return befores.get(node);
  }

  /** What holds before the step exactly when the node holds after it. */
  int after(int node) {
    if (!afters.has(node)) {
      effort.spend(4);
      afters.put(
          node,
          circuit.isLiteral(node)
              ? literalAfter(node)
              : circuit.isLarge(node) ? largeGateAfter(node) : rebuiltAfter(node));
    }
    return afters.get(node);
  }

  private int literalBefore(int literal) {
    int variable = circuit.variable(literal);
    int known = required.has(variable) ? required.get(variable) : -1;
    if (known >= 0 && circuit.onlyValue(known) >= 0) {
      return constant(circuit.allows(literal, circuit.onlyValue(known)));
    }
    // A step that only assigns one value changes something only if the value was another.
    int ruledOut = effectCount() == 1 && variable(0) == variable ? value(0) : -1;
    int[] listed = circuit.listed(literal);
    if (ruledOut >= 0 && circuit.domainSizes()[variable] == 2) {
      return constant(circuit.allows(literal, 1 - ruledOut));
    } else if (listed.length == 1
        && (listed[0] == ruledOut || (known >= 0 && !circuit.allows(known, listed[0])))) {
      return constant(circuit.excludes(literal));
    }
    return literal == known ? TRUE : literal;
  }

  private int literalAfter(int literal) {
    int variable = circuit.variable(literal);
    if (!lastEffects.has(variable)) {
      return literalBefore(literal);
    }
    IntArrayList madeTrue = new IntArrayList();
    IntArrayList keptTrue = IntArrayList.from(literalBefore(literal));
    for (int effect = lastEffects.get(variable); effect >= 0; effect = earlierEffects.get(effect)) {
      boolean allowed = circuit.allows(literal, value(effect));
      effort.spend(1);
      if (condition(effect) == TRUE) {
        return constant(allowed);
      } else if (allowed) {
        madeTrue.add(before(condition(effect)));
      } else {
        keptTrue.add(circuit.not(before(condition(effect))));
      }
    }
    madeTrue.add(circuit.all(keptTrue.toArray()));
    return circuit.any(madeTrue.toArray());
  }

  private int rebuiltAfter(int gate) {
    int[] parts = circuit.parts(gate).clone();
    for (int i = 0; i < parts.length; i++) {
      parts[i] = after(parts[i]);
    }
    return circuit.like(circuit, gate, parts);
  }

  private int largeGateAfter(int gate) {
    Tally tally = tallies.get(gate);
    if (tally == null) {
      tally = new Tally(circuit, circuit.parts(gate), scratch);
      tallies.put(gate, tally);
    }
    int[] places = placesWritten(tally);
    if (places.length == 0) {
      return gate;
    } else if ((long) places.length * places.length > 4L * tally.parts().length) {
      return rebuiltAfter(gate);
    }
    int[] removed = new int[places.length];
    int[] added = new int[places.length];
    for (int i = 0; i < places.length; i++) {
      removed[i] = before(tally.parts()[places[i]]);
      added[i] = after(tally.parts()[places[i]]);
    }
    int needed = circuit.needed(gate);
    if (circuit.isConjunction(gate)) {
      int rest = tally.adjusted(needed - removed.length, removed, Buckets.EMPTY);
      return circuit.all(circuit.all(added), rest);
    }
    return tally.adjusted(needed, removed, added);
  }

  private int[] placesWritten(Tally tally) {
    IntArrayList places = new IntArrayList();
    for (int i = 0; i < written.size(); i++) {
      tally.addPlacesReading(written.get(i), places);
    }
    scratch.clear();
    int count = 0;
    for (int i = 0; i < places.size(); i++) {
      if (scratch.add(places.get(i))) {
        places.set(count++, places.get(i));
      }
    }
    return Arrays.copyOf(places.buffer, count);
  }
}
