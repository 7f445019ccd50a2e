package dev.sfpc.search.local.relax;

import dev.sfpc.search.classical.Effort;
import java.util.Arrays;

/** The cost of each proposition, where an action costs its weight plus the inputs that it needs. */
final class AdditiveCosts {
  static final long UNREACHED = Long.MAX_VALUE;

  /** Sums double along chains of shared needs, so they stop here. */
  private static final long HIGHEST = 1L << 50;

  final long[] costs;

  /** The action that gives each proposition its cost; -1 for those of the state. */
  final int[] supporters;

  /** When each proposition's cost became final, and when each action had its inputs. */
  final int[] settledAt;

  final int[] enabledAt;

  private final RelaxedTask relaxed;
  private final Effort effort;
  private final long[] weights;
  private final long[] sums;
  private final int[] missing;
  private final CostQueue queue = new CostQueue();

  AdditiveCosts(RelaxedTask relaxed, long[] weights, Effort effort) {
    this.relaxed = relaxed;
    this.weights = weights;
    this.effort = effort;
    costs = new long[relaxed.propositionCount];
    supporters = new int[relaxed.propositionCount];
    settledAt = new int[relaxed.propositionCount];
    enabledAt = new int[weights.length];
    sums = new long[weights.length];
    missing = new int[weights.length];
  }

  /** Explores from a state until {@code last} has its cost, or to the end if that is -1. */
  void explore(int[] state, int last) {
    Arrays.fill(costs, UNREACHED);
    Arrays.fill(settledAt, Integer.MAX_VALUE);
    System.arraycopy(weights, 0, sums, 0, sums.length);
    System.arraycopy(relaxed.needed, 0, missing, 0, missing.length);
    queue.clear();
    offer(relaxed.truth, 0, -1);
    for (int variable = 0; variable < state.length; variable++) {
      offer(relaxed.task.fact(variable, state[variable]), 0, -1);
    }
    long work = sums.length / 4;
    for (int clock = 0; !queue.isEmpty(); clock++) {
      int proposition = queue.pop();
      if (queue.poppedCost() == costs[proposition]) {
        settledAt[proposition] = clock;
        if (proposition == last) {
          break;
        }
        work += 1 + relaxed.consumers[proposition].length;
        feed(proposition, clock);
      }
    }
    effort.spend(work);
  }

  private void feed(int proposition, int clock) {
    long cost = costs[proposition];
    for (int action : relaxed.consumers[proposition]) {
      if (--missing[action] >= 0) {
        sums[action] = Math.min(HIGHEST, sums[action] + cost);
      }
      if (missing[action] == 0) {
        enabledAt[action] = clock;
        for (int output : relaxed.outputs[action]) {
          offer(output, sums[action], action);
        }
      }
    }
  }

  private void offer(int proposition, long cost, int action) {
    if (cost < costs[proposition]) {
      costs[proposition] = cost;
      supporters[proposition] = action;
      queue.push(cost, proposition);
    }
  }
}
