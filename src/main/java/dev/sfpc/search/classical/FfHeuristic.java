package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.GroundTask;
import java.util.Arrays;

/**
 * The FF heuristic (Hoffmann and Nebel, 2001): the steps of a plan for the relaxed task, and the
 * repeats that its inequalities take. It supports every ground task, and is not admissible.
 */
final class FfHeuristic {
  /** The length where not even a relaxed plan exists. */
  static final int DEAD_END = -1;

  private static final int MOST_REPEATS = 1 << 20;

  /** Marks a fact that more than one move of the relaxed plan needs. */
  private static final int SEVERAL = -2;

  private final RelaxedTask relaxed;

  private final AdditiveCosts additive;
  private final Marks actions;
  private final Marks moves;

  /** The facts of the state that the relaxed plan needs, each with the move that does. */
  private final Marks users;

  private final IntArrayList open = new IntArrayList();

  FfHeuristic(GroundTask task, Effort effort) {
    relaxed = new DeleteRelaxation(task, DeleteRelaxation.Thresholds.KEEP, effort).build();
    long[] weights = new long[relaxed.moves.length];
    Arrays.setAll(weights, action -> relaxed.moves[action] == RelaxedTask.NO_MOVE ? 0 : 1);
    additive = new AdditiveCosts(relaxed, weights, effort);
    actions = new Marks(weights.length);
    moves = new Marks(task.operators().size());
    users = new Marks(relaxed.propositionCount);
  }

  /** Finds a relaxed plan from a state, and returns its length. */
  int length(long[] state) {
    additive.explore(state, relaxed.goal);
    actions.clear();
    moves.clear();
    users.clear();
    if (additive.costs[relaxed.goal] == AdditiveCosts.UNREACHED) {
      return DEAD_END;
    }
    int length = 0;
    open.add(relaxed.goal);
    while (!open.isEmpty()) {
      int action = additive.supporters[open.removeLast()];
      if (action >= 0 && actions.add(action)) {
        length += relaxed.moves[action] == RelaxedTask.NO_MOVE ? 0 : 1;
        include(action);
      }
    }
    return length + repeats(state);
  }

  private void include(int action) {
    int move = relaxed.moves[action];
    if (move != RelaxedTask.NO_MOVE) {
      moves.add(move);
    }
    for (int input : relaxed.inputs[action]) {
      boolean isUsed = additive.settledAt[input] <= additive.enabledAt[action];
      if (isUsed && additive.supporters[input] >= 0) {
        open.add(input);
      } else if (isUsed) {
        users.put(input, users.has(input) && users.get(input) != move ? SEVERAL : move);
      }
    }
  }

  private int repeats(long[] state) {
    int total = 0;
    for (RelaxedTask.NumericGoal each : relaxed.inequalities) {
      int supporter = additive.supporters[each.proposition()];
      if (each.stride() > 0
          && additive.costs[each.proposition()] != AdditiveCosts.UNREACHED
          && supporter >= 0
          && actions.has(supporter)) {
        double repeats = Math.ceil(each.inequality().gap(state) / each.stride()) - 1;
        total += (int) Math.max(0, Math.min(repeats, MOST_REPEATS - total));
      }
    }
    return total;
  }

  /** Whether the last relaxed plan has this move. */
  boolean contains(int move) {
    return moves.has(move);
  }

  /** Whether the move ends a fact of the state that the rest of the last relaxed plan needs. */
  boolean disturbs(int move, long[] state) {
    for (Assignment effect : relaxed.task.operators().get(move).effects()) {
      int fact = relaxed.facts.in(state, effect.variable());
      if (state[effect.variable()] != effect.value()
          && users.has(fact)
          && users.get(fact) != move
          && effect.when().holds(state)) {
        return true;
      }
    }
    return false;
  }
}
