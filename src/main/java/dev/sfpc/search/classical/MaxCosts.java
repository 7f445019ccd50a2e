package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/** The cost of each proposition, where an action costs its own cost plus its hardest input. */
final class MaxCosts {
  static final long UNREACHED = Long.MAX_VALUE;

  final long[] costs;

  /** For each action, an input of the greatest cost; -1 if one is not reached. */
  final int[] hardestInputs;

  private final RelaxedTask relaxed;
  private final int[] actionCosts;
  private final Effort effort;
  private final long[] missing;
  private final IntArrayList start = new IntArrayList();

  /** The cost of each action's hardest input when that was last chosen. */
  private final long[] inputCosts;

  private final CostQueue queue = new CostQueue();

  MaxCosts(RelaxedTask relaxed, int[] actionCosts, Effort effort) {
    this.relaxed = relaxed;
    this.actionCosts = actionCosts;
    this.effort = effort;
    costs = new long[relaxed.propositionCount];
    hardestInputs = new int[actionCosts.length];
    missing = new long[actionCosts.length];
    inputCosts = new long[actionCosts.length];
  }

  void explore(long[] state) {
    Arrays.fill(costs, UNREACHED);
    Arrays.fill(hardestInputs, -1);
    System.arraycopy(relaxed.needed, 0, missing, 0, missing.length);
    queue.clear();
    relaxed.trueIn(state, start);
    for (int i = 0; i < start.size(); i++) {
      offer(start.get(i), 0);
    }
    long work = 0;
    while (!queue.isEmpty()) {
      int proposition = queue.pop();
      if (queue.poppedCost() != costs[proposition]) {
        continue;
      }
      work += 1 + relaxed.consumers[proposition].length;
      for (int action : relaxed.consumers[proposition]) {
        if (--missing[action] == 0) {
          hardestInputs[action] = proposition;
          inputCosts[action] = costs[proposition];
          offerOutputs(action);
        }
      }
    }
    effort.spend(work);
  }

  /** Lowers the cost of some actions, and of all that follows from them. */
  void cheapen(IntArrayList actions, int amount) {
    queue.clear();
    for (int i = 0; i < actions.size(); i++) {
      actionCosts[actions.get(i)] -= amount;
      offerOutputs(actions.get(i));
    }
    long work = 0;
    while (!queue.isEmpty()) {
      int proposition = queue.pop();
      if (queue.poppedCost() != costs[proposition]) {
        continue;
      }
      work += 1 + relaxed.consumers[proposition].length;
      for (int action : relaxed.consumers[proposition]) {
        if (hardestInputs[action] == proposition && inputCosts[action] > costs[proposition]) {
          work += chooseAgain(action);
        }
      }
    }
    effort.spend(work);
  }

  private int chooseAgain(int action) {
    int hardest = hardestInputs[action];
    for (int input : relaxed.inputs[action]) {
      hardest = costs[input] > costs[hardest] ? input : hardest;
    }
    hardestInputs[action] = hardest;
    if (costs[hardest] < inputCosts[action]) {
      inputCosts[action] = costs[hardest];
      offerOutputs(action);
    }
    return relaxed.inputs[action].length;
  }

  private void offerOutputs(int action) {
    long cost = inputCosts[action] + actionCosts[action];
    for (int output : relaxed.outputs[action]) {
      offer(output, cost);
    }
  }

  private void offer(int proposition, long cost) {
    if (cost < costs[proposition]) {
      costs[proposition] = cost;
      queue.push(cost, proposition);
    }
  }
}
