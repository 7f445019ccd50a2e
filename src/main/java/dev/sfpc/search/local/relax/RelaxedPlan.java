package dev.sfpc.search.local.relax;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.Marks;
import dev.sfpc.search.local.model.FlatTask;

/** The FF heuristic (Hoffmann and Nebel, 2001): the steps of a plan for the relaxed task. */
public final class RelaxedPlan {
  /** The length where not even a relaxed plan exists. */
  public static final int DEAD_END = -1;

  private final RelaxedTask relaxed;
  private final AdditiveCosts additive;
  private final Marks actions;
  private final Marks moves;
  private final IntArrayList open = new IntArrayList();

  public RelaxedPlan(FlatTask task, Effort effort) {
    relaxed = new Relaxation(task, Relaxation.Counts.KEEP).build();
    effort.spend(4 * task.size());
    long[] weights = new long[relaxed.moves.length];
    for (int action = 0; action < weights.length; action++) {
      weights[action] = relaxed.moves[action] == RelaxedTask.NO_MOVE ? 0 : 1;
    }
    additive = new AdditiveCosts(relaxed, weights, effort);
    actions = new Marks(weights.length);
    moves = new Marks(task.moveCount());
  }

  /** Finds a relaxed plan from a state, and returns its length. */
  public int length(int[] state) {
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
    return length;
  }

  /** Whether the last relaxed plan has this move. */
  public boolean contains(int move) {
    return moves.has(move);
  }
}
