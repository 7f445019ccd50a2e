package dev.sfpc.search.local.model;

import dev.sfpc.search.classical.Buckets;
import dev.sfpc.search.classical.Marks;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Every condition of a task, as numbered nodes. A node is a literal, which tests one variable, or a
 * gate, which holds when enough of its parts do. Parts are numbered before their gates, and equal
 * nodes are one node. Callers must not change the arrays that they are given.
 */
public class Circuit {
  public static final int TRUE = 0;
  public static final int FALSE = 1;

  /** A gate with more parts is large: it is shared, and is never walked to evaluate it. */
  public static final int SMALL_GATE = 16;

  static final int GATE = -1;
  static final int PASSIVE = -2;

  int size;
  boolean anyLarge;
  int[] variables = new int[8];

  /** Of a gate, how many parts must hold; of a literal, 1 if it excludes the listed values. */
  int[] thresholds = new int[8];

  int[][] items = new int[8][];

  Circuit() {}

  public final int size() {
    return size;
  }

  public final boolean isLiteral(int node) {
    return variables[node] >= 0;
  }

  /** Whether this gate only observes its one part: making that true would gain nothing. */
  public final boolean isPassive(int node) {
    return variables[node] == PASSIVE;
  }

  public final boolean isLarge(int node) {
    return variables[node] < 0 && items[node].length > SMALL_GATE;
  }

  public final boolean hasLargeGate() {
    return anyLarge;
  }

  public final boolean isConjunction(int node) {
    return variables[node] == GATE && thresholds[node] == items[node].length;
  }

  public final boolean isDisjunction(int node) {
    return variables[node] == GATE && thresholds[node] == 1;
  }

  public final int needed(int gate) {
    return thresholds[gate];
  }

  /** The parts of a gate; a literal has none. */
  public final int[] parts(int node) {
    return variables[node] < 0 ? items[node] : Buckets.EMPTY;
  }

  /** The parts of a small conjunction; any other node is its own only part. */
  public final int[] conjuncts(int node) {
    return isConjunction(node) && !isLarge(node) ? items[node] : new int[] {node};
  }

  public final int variable(int literal) {
    return variables[literal];
  }

  /** The values, ascending, that make a literal true or, if it excludes them, false. */
  public final int[] listed(int literal) {
    return items[literal];
  }

  public final boolean excludes(int literal) {
    return thresholds[literal] == 1;
  }

  /** The one value that makes a literal true, or -1 if there are several. */
  public final int onlyValue(int literal) {
    return !excludes(literal) && items[literal].length == 1 ? items[literal][0] : -1;
  }

  public final boolean allows(int literal, int value) {
    int[] listed = items[literal];
    return (listed.length == 1 ? listed[0] == value : Arrays.binarySearch(listed, value) >= 0)
        != (thresholds[literal] == 1);
  }

  /** True only if two literals of one variable cannot both hold. */
  public final boolean contradict(int literal, int other) {
    if (excludes(literal)) {
      return !excludes(other) && contradict(other, literal);
    }
    for (int value : items[literal]) {
      if (allows(other, value)) {
        return false;
      }
    }
    return true;
  }

  /** The truth of every node in a state. */
  public final boolean[] evaluate(int[] state) {
    boolean[] truth = new boolean[size];
    for (int node = 0; node < size; node++) {
      int count = 0;
      for (int part : parts(node)) {
        count += truth[part] ? 1 : 0;
      }
      truth[node] = isLiteral(node) ? allows(node, state[variable(node)]) : count >= needed(node);
    }
    return truth;
  }

  /** Visits the literals under a node, passing over what is already in {@code seen}. */
  public final void forEachLiteral(int node, Marks seen, IntConsumer visitor) {
    if (!seen.add(node)) {
      return;
    }
    if (isLiteral(node)) {
      visitor.accept(node);
    }
    for (int part : parts(node)) {
      forEachLiteral(part, seen, visitor);
    }
  }

  /** For each node, the gates that it is a part of, once for each time that it is listed. */
  public final int[][] parents() {
    Buckets parents = new Buckets();
    for (int node = 0; node < size; node++) {
      for (int part : parts(node)) {
        parents.add(part, node);
      }
    }
    return parents.group(size);
  }

  /** For each variable, its literals. */
  public final int[][] literalsByVariable(int variableCount) {
    Buckets literals = new Buckets();
    for (int node = 0; node < size; node++) {
      if (isLiteral(node)) {
        literals.add(variable(node), node);
      }
    }
    return literals.group(variableCount);
  }

  final boolean sameAs(Circuit other) {
    return Arrays.equals(variables, 0, size, other.variables, 0, other.size)
        && Arrays.equals(thresholds, 0, size, other.thresholds, 0, size)
        && Arrays.deepEquals(Arrays.copyOf(items, size), Arrays.copyOf(other.items, size));
  }
}
