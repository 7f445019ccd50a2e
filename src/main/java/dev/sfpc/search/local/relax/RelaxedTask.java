package dev.sfpc.search.local.relax;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Buckets;
import dev.sfpc.search.local.model.FlatTask;
import java.util.ArrayList;
import java.util.List;

/**
 * A task in which nothing ever turns false. An action adds its outputs once enough of its inputs
 * are there. The first propositions are the facts of the flat task; actions that stand for no move
 * are free, and compute its conditions.
 */
final class RelaxedTask {
  static final int NO_MOVE = -1;

  final FlatTask task;
  final int propositionCount;
  final int truth;
  final int goal;
  final int[][] inputs;
  final int[][] outputs;
  final int[] needed;
  final int[] moves;

  /** For each proposition, the actions that take it and those that add it. */
  final int[][] consumers;

  final int[][] producers;

  /** Collects propositions and actions. */
  static final class Builder {
    final FlatTask task;
    final int truth;
    private final List<int[]> inputs = new ArrayList<>();
    private final List<int[]> outputs = new ArrayList<>();
    private final IntArrayList needed = new IntArrayList();
    private final IntArrayList moves = new IntArrayList();
    private int propositionCount;

    Builder(FlatTask task) {
      this.task = task;
      propositionCount = task.factCount();
      truth = newProposition();
    }

    int newProposition() {
      return propositionCount++;
    }

    void addMove(int move, int[] required, int[] added) {
      add(
          move,
          Math.max(1, required.length),
          required.length == 0 ? new int[] {truth} : required,
          added);
    }

    int all(int... parts) {
      return parts.length == 0
          ? truth
          : parts.length == 1 ? parts[0] : atLeast(parts.length, parts);
    }

    int any(int... parts) {
      int result = newProposition();
      int[] added = {result};
      for (int part : parts) {
        add(NO_MOVE, 1, new int[] {part}, added);
      }
      return result;
    }

    int atLeast(int count, int[] parts) {
      int result = newProposition();
      add(NO_MOVE, count, parts, new int[] {result});
      return result;
    }

    private void add(int move, int count, int[] required, int[] added) {
      moves.add(move);
      needed.add(count);
      inputs.add(required);
      outputs.add(added);
    }
  }

  RelaxedTask(Builder builder, int goal) {
    this.goal = goal;
    task = builder.task;
    truth = builder.truth;
    propositionCount = builder.propositionCount;
    inputs = builder.inputs.toArray(new int[0][]);
    outputs = builder.outputs.toArray(new int[0][]);
    needed = builder.needed.toArray();
    moves = builder.moves.toArray();
    consumers = invert(inputs);
    producers = invert(outputs);
  }

  int cost(int action) {
    return moves[action] == NO_MOVE ? 0 : task.cost(moves[action]);
  }

  private int[][] invert(int[][] propositionsByAction) {
    Buckets actions = new Buckets();
    for (int action = 0; action < propositionsByAction.length; action++) {
      for (int proposition : propositionsByAction[action]) {
        actions.add(proposition, action);
      }
    }
    return actions.group(propositionCount);
  }
}
