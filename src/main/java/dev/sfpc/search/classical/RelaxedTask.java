package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Inequality;
import dev.sfpc.ground.task.WeightedSum;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A task in which nothing ever turns false. An action adds its outputs once its inputs are there,
 * or enough of them by weight. The first propositions are the facts of the ground task; actions
 * that stand for no operator are free, and compute its conditions.
 */
final class RelaxedTask {
  static final int NO_MOVE = -1;

  /**
   * An inequality, which is true from the start wherever the state meets it.
   *
   * @param stride the most that one step brings it nearer to holding; 0 if that is not known
   */
  record NumericGoal(Inequality inequality, int proposition, double stride) {}

  final GroundTask task;
  final FactIndex facts;
  final int propositionCount;
  final int truth;
  final int goal;
  final int[][] inputs;
  final int[][] outputs;
  final long[] needed;

  /** The index of each action's operator, or {@link #NO_MOVE}. */
  final int[] moves;

  final List<NumericGoal> inequalities;

  /** For each proposition, the actions that take it and those that add it. */
  final int[][] consumers;

  final int[][] producers;

  /** What each proposition weighs for each of its consumers; null where all weights are 1. */
  final long[] @Nullable [] weights;

  /** Collects propositions and actions. */
  static final class RelaxedTaskBuilder {
    final GroundTask task;
    final FactIndex facts;
    final int truth;
    final List<NumericGoal> inequalities = new ArrayList<>();
    private final List<int[]> inputs = new ArrayList<>();
    private final List<int[]> outputs = new ArrayList<>();
    private final LongArrayList needed = new LongArrayList();
    private final IntArrayList moves = new IntArrayList();
    private final IntObjectHashMap<WeightedSum> weighted = new IntObjectHashMap<>();
    private int propositionCount;

    RelaxedTaskBuilder(GroundTask task) {
      this.task = task;
      facts = new FactIndex(task);
      propositionCount = facts.count();
      truth = newProposition();
    }

    int newProposition() {
      return propositionCount++;
    }

    void addMove(int move, int[] required, int... added) {
      add(
          move,
          Math.max(1, required.length),
          required.length == 0 ? new int[] {truth} : required,
          added);
    }

    /** Adds a free action from one proposition to another. */
    void link(int from, int to) {
      add(NO_MOVE, 1, new int[] {from}, new int[] {to});
    }

    int all(int... parts) {
      if (parts.length <= 1) {
        return parts.length == 0 ? truth : parts[0];
      }
      int result = newProposition();
      addMove(NO_MOVE, parts, result);
      return result;
    }

    int any(int... parts) {
      int result = newProposition();
      for (int part : parts) {
        link(part, result);
      }
      return result;
    }

    /** The gate, over the propositions of its parts. */
    int threshold(Gate gate, int[] parts) {
      int result = newProposition();
      if (!gate.sum().isCount()) {
        weighted.put(moves.size(), gate.sum());
      }
      add(NO_MOVE, gate.needed(), parts, new int[] {result});
      return result;
    }

    private void add(int move, long amount, int[] required, int[] added) {
      moves.add(move);
      needed.add(amount);
      inputs.add(required);
      outputs.add(added);
    }
  }

  RelaxedTask(RelaxedTaskBuilder builder, int goal) {
    this.goal = goal;
    task = builder.task;
    facts = builder.facts;
    truth = builder.truth;
    inequalities = builder.inequalities;
    propositionCount = builder.propositionCount;
    inputs = builder.inputs.toArray(new int[0][]);
    outputs = builder.outputs.toArray(new int[0][]);
    needed = builder.needed.toArray();
    moves = builder.moves.toArray();
    consumers = invert(inputs);
    producers = invert(outputs);
    weights = new long[propositionCount][];
    int[] filled = new int[propositionCount];
    for (int action = 0; action < inputs.length && !builder.weighted.isEmpty(); action++) {
      WeightedSum sum = builder.weighted.get(action);
      for (int i = 0; i < inputs[action].length; i++) {
        int input = inputs[action][i];
        long[] own =
            filled[input] == 0
                ? new long[consumers[input].length]
                : Objects.requireNonNull(weights[input]);
        own[filled[input]++] = sum == null ? 1 : sum.weight(i);
        weights[input] = own;
      }
    }
  }

  int cost(int action) {
    return moves[action] == NO_MOVE ? 0 : task.operators().get(moves[action]).cost();
  }

  /** Replaces the list's contents by the propositions that hold in a state. */
  void trueIn(long[] state, IntArrayList propositions) {
    propositions.elementsCount = 0;
    propositions.add(truth);
    for (int variable = 0; variable < state.length; variable++) {
      int fact = facts.in(state, variable);
      if (fact >= 0) {
        propositions.add(fact);
      }
    }
    for (NumericGoal each : inequalities) {
      if (each.inequality.holds(state)) {
        propositions.add(each.proposition);
      }
    }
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
