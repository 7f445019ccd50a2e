package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.task.GroundTask;

/**
 * The FF heuristic (Hoffmann and Nebel, 2001): the steps of a plan for the relaxed task, and the
 * repeats that its inequalities take. It supports every ground task, and is not admissible.
 */
final class FfHeuristic {
  /** The length where not even a relaxed plan exists. */
  static final int DEAD_END = -1;

  private static final int MOST_REPEATS = 1 << 20;

  private final RelaxedTask relaxed;
  private final AdditiveCosts additive;
  private final Marks actions;
  private final Marks moves;
  private final IntArrayList open = new IntArrayList();

  FfHeuristic(GroundTask task, Effort effort) {
    relaxed = new DeleteRelaxation(task, DeleteRelaxation.Thresholds.KEEP, effort).build();

    long[] weights = new long[relaxed.moves.length];
    for (int action = 0; action < weights.length; action++) {
      weights[action] = relaxed.moves[action] == RelaxedTask.NO_MOVE ? 0 : 1;
    }
    additive = new AdditiveCosts(relaxed, weights, effort);
    actions = new Marks(weights.length);
    moves = new Marks(task.operators().size());
  }

  /** Finds a relaxed plan from a state, and returns its length. */
  int length(long[] state) {
    additive.explore(state, relaxed.goal);
    actions.clear();
    moves.clear();
    if (additive.costs[relaxed.goal] == AdditiveCosts.UNREACHED) {
      return DEAD_END;
    }
    int length = 0;
    open.add(relaxed.goal);
    while (!open.isEmpty()) {
      int action = additive.supporters[open.removeLast()];
      if (action < 0 || !actions.add(action)) {
        continue;
      } else if (relaxed.moves[action] != RelaxedTask.NO_MOVE) {
        moves.add(relaxed.moves[action]);
        length++;
      }
      for (int input : relaxed.inputs[action]) {
        if (additive.settledAt[input] <= additive.enabledAt[action]) {
          open.add(input);
        }
      }
    }
    for (RelaxedTask.NumericGoal each : relaxed.inequalities) {
      int supporter = additive.supporters[each.proposition()];
      if (each.stride() > 0
          && additive.costs[each.proposition()] != AdditiveCosts.UNREACHED
          && supporter >= 0
          && actions.has(supporter)) {
        double repeats = Math.ceil(each.inequality().gap(state) / each.stride()) - 1;
        length += (int) Math.max(0, Math.min(repeats, MOST_REPEATS - length));
      }
    }
    return length;
  }

  /** Whether the last relaxed plan has this move. */
  boolean contains(int move) {
    return moves.has(move);
  }
}
