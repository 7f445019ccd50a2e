package dev.sfpc.search.local.compile;

import com.carrotsearch.hppc.IntArrayDeque;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.local.model.Circuit;
import java.util.BitSet;

/** Finds, by unit propagation, conditions that no single state can meet together. */
public final class Contradiction {
  private static final int GIVEN = -1;

  private final Circuit circuit;
  private final Effort effort;
  private final int[][] parents;
  private final int[][] literals;
  private final BitSet required = new BitSet();
  private final BitSet impossible = new BitSet();

  /** How many more of a gate's parts may become impossible. */
  private final int[] slack;

  /** The gate that made a node required, and the literal that made a literal impossible. */
  private final int[] requiredBy;

  private final int[] excludedBy;

  /** Nodes that became required, and the complements of those that became impossible. */
  private final IntArrayDeque news = new IntArrayDeque();

  private Contradiction(Circuit circuit, int variableCount, Effort effort) {
    this.circuit = circuit;
    this.effort = effort;
    parents = circuit.parents();
    literals = circuit.literalsByVariable(variableCount);
    slack = new int[circuit.size()];
    requiredBy = new int[circuit.size()];
    excludedBy = new int[circuit.size()];
    for (int node = 0; node < slack.length; node++) {
      slack[node] = circuit.parts(node).length - circuit.needed(node);
    }
    impossible.set(Circuit.FALSE);
  }

  /** The goals and invariants, as nodes, that clash; empty if no clash was found. */
  public static BitSet among(Flattening rules, int[] initial, Effort effort) {
    if (goalValuesFit(rules, initial)) {
      return new BitSet();
    }
    Contradiction search = new Contradiction(rules.circuit(), rules.variableCount(), effort);
    for (int node : rules.goals().nodes()) {
      search.require(node, GIVEN);
    }
    for (int node : rules.invariants().nodes()) {
      search.require(node, GIVEN);
    }
    return search.propagate();
  }

  /** Most goals spell out a state, and trying that one is quicker. */
  private static boolean goalValuesFit(Flattening rules, int[] initial) {
    Circuit circuit = rules.circuit();
    int[] state = initial.clone();
    for (int goal : rules.goals().nodes()) {
      if (circuit.isLiteral(goal) && circuit.onlyValue(goal) >= 0) {
        state[circuit.variable(goal)] = circuit.onlyValue(goal);
      }
    }
    boolean[] truth = circuit.evaluate(state);
    return rules.goals().firstFalse(truth) < 0 && rules.invariants().firstFalse(truth) < 0;
  }

  private BitSet propagate() {
    while (!news.isEmpty()) {
      int item = news.removeFirst();
      int node = item < 0 ? ~item : item;
      if (required.get(node) && impossible.get(node)) {
        return causes(node);
      } else if (item < 0) {
        weakenParents(node);
      } else if (circuit.isLiteral(node)) {
        excludeOthers(node);
      } else {
        requirePartsIfTight(node);
      }
    }
    return new BitSet();
  }

  private void weakenParents(int node) {
    effort.spend(parents[node].length);
    for (int gate : parents[node]) {
      if (--slack[gate] == -1) {
        exclude(gate);
      } else if (required.get(gate)) {
        requirePartsIfTight(gate);
      }
    }
  }

  private void excludeOthers(int literal) {
    int[] others = literals[circuit.variable(literal)];
    effort.spend(others.length);
    for (int other : others) {
      if (!impossible.get(other) && circuit.contradict(literal, other)) {
        excludedBy[other] = literal;
        exclude(other);
      }
    }
  }

  private void requirePartsIfTight(int gate) {
    for (int i = 0; slack[gate] == 0 && i < circuit.parts(gate).length; i++) {
      if (!impossible.get(circuit.parts(gate)[i])) {
        require(circuit.parts(gate)[i], gate);
      }
    }
  }

  private void require(int node, int cause) {
    if (!required.get(node)) {
      required.set(node);
      requiredBy[node] = cause;
      news.addLast(node);
    }
  }

  private void exclude(int node) {
    impossible.set(node);
    news.addLast(~node);
  }

  private BitSet causes(int clash) {
    BitSet given = new BitSet();
    BitSet visited = new BitSet();
    IntArrayDeque open = IntArrayDeque.from(clash, ~clash);
    while (!open.isEmpty()) {
      int item = open.removeFirst();
      int node = item < 0 ? ~item : item;
      int key = 2 * node + (item < 0 ? 1 : 0);
      if (visited.get(key)) {
        continue;
      }
      visited.set(key);
      if (item >= 0 && requiredBy[node] == GIVEN) {
        given.set(node);
      } else if (item >= 0) {
        open.addLast(requiredBy[node]);
        open.addLast(~requiredBy[node]);
      } else if (circuit.isLiteral(node)) {
        open.addLast(excludedBy[node]);
      } else {
        for (int part : circuit.parts(node)) {
          if (impossible.get(part)) {
            open.addLast(~part);
          }
        }
      }
    }
    return given;
  }
}
