package dev.sfpc.search.local.compile;

import dev.sfpc.search.classical.Buckets;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.Slice;
import dev.sfpc.search.local.model.Slicer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Splits a task into parts that share no variable that a useful move changes. Their plans, one
 * after the other, are a plan for the whole, and the least costs add up.
 */
public final class Components {
  private final FlatTask task;
  private final Circuit circuit;
  private final BitSet changing = new BitSet();

  /** Union-find over the variables, then the moves, then the nodes. */
  private final int[] leaders;

  private final int firstMove;
  private final int firstNode;
  private final BitSet visited = new BitSet();
  private final BitSet constant = new BitSet();

  private Components(FlatTask task) {
    this.task = task;
    circuit = task.circuit();
    firstMove = task.variableCount();
    firstNode = firstMove + task.moveCount();
    leaders = new int[firstNode + circuit.size()];
    for (int i = 0; i < leaders.length; i++) {
      leaders[i] = i;
    }
  }

  /** The parts that have goals. */
  public static List<Slice> of(FlatTask task, Effort effort) {
    Relevance relevance = new Relevance(task);
    Components components = new Components(task);
    int[] moves = relevance.moves().stream().toArray();
    components.joinEffects(moves, relevance.variables());
    components.joinConditions(moves);
    effort.spend(4 * task.size());
    return components.cut(moves, new Slicer(task, effort));
  }

  private void joinEffects(int[] moves, BitSet read) {
    for (int move : moves) {
      for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
        if (read.get(task.variableOf(effect))) {
          changing.set(task.variableOf(effect));
          union(firstMove + move, task.variableOf(effect));
        }
      }
    }
  }

  private void joinConditions(int[] moves) {
    for (int move : moves) {
      join(firstMove + move, task.precondition(move));
      for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
        join(firstMove + move, task.conditionOf(effect));
      }
    }
    for (int goal : task.goals()) {
      join(firstNode + goal, goal);
    }
  }

  /** Joins an element with the changing variables under a node; false if there are none. */
  private boolean join(int element, int node) {
    if (!visited.get(node)) {
      visited.set(node);
      boolean varies = circuit.isLiteral(node) && changing.get(circuit.variable(node));
      if (varies) {
        union(firstNode + node, circuit.variable(node));
      }
      for (int part : circuit.parts(node)) {
        varies |= join(firstNode + node, part);
      }
      if (!varies) {
        constant.set(node);
      }
    }
    if (!constant.get(node)) {
      union(element, firstNode + node);
    }
    return !constant.get(node);
  }

  private List<Slice> cut(int[] usefulMoves, Slicer slicer) {
    // Parts are numbered from 1 in the order of their goals; part 0 is never cut.
    int[] numbers = new int[leaders.length];
    int count = 1;
    Buckets goals = new Buckets();
    for (int place = 0; place < task.goals().length; place++) {
      int leader = find(firstNode + task.goals()[place]);
      numbers[leader] = numbers[leader] == 0 ? count++ : numbers[leader];
      goals.add(numbers[leader], place);
    }
    Buckets variables = new Buckets();
    changing.stream().forEach(variable -> variables.add(numbers[find(variable)], variable));
    Buckets moves = new Buckets();
    for (int move : usefulMoves) {
      moves.add(numbers[find(firstMove + move)], move);
    }
    int[][] goalsOf = goals.group(count);
    int[][] variablesOf = variables.group(count);
    int[][] movesOf = moves.group(count);
    List<Slice> slices = new ArrayList<>(count);
    for (int i = 1; i < count; i++) {
      slices.add(
          slicer.cut(
              variablesOf[i], movesOf[i], goalsOf[i], task.initial(), Slicer.Outside.FROZEN));
    }
    return slices;
  }

  private void union(int a, int b) {
    leaders[find(a)] = find(b);
  }

  private int find(int element) {
    int at = element;
    while (leaders[at] != at) {
      leaders[at] = leaders[leaders[at]];
      at = leaders[at];
    }
    return at;
  }
}
