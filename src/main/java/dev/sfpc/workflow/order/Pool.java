package dev.sfpc.workflow.order;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stock of tokens that no order may overdraw: the slack of a count or a clause. That is so
 * exactly when each token taken can be matched with one in stock or one given by an earlier step.
 */
final class Pool implements Demand {
  private final int stock;
  private final int[] steps;
  private final int[] gains;

  private Pool(int stock, int[] steps, int[] gains) {
    this.stock = stock;
    this.steps = steps;
    this.gains = gains;
  }

  /** The steps ascend; each gives its gain in tokens or, if that is negative, takes them. */
  static Demand of(int stock, int[] steps, int[] gains) {
    int taken = 0;
    for (int gain : gains) {
      taken += Math.max(0, -gain);
    }
    if (taken <= stock) {
      return Demand.none();
    }
    Pool pool = new Pool(stock, steps, gains);
    Demand handovers = stock == 0 ? pool.handovers() : null;
    return handovers == null ? pool : handovers;
  }

  int stock() {
    return stock;
  }

  int size() {
    return steps.length;
  }

  int step(int index) {
    return steps[index];
  }

  int gain(int index) {
    return gains[index];
  }

  /** The only matching that this sequence allows, if it never has two tokens; else null. */
  @Nullable Demand handovers() {
    List<Demand> handovers = new ArrayList<>();
    int balance = stock;
    for (int i = 0; i < steps.length && balance <= 1; i++) {
      if (gains[i] < 0 && i > 0) {
        handovers.add(new Before(steps[i - 1], steps[i]));
      }
      balance += gains[i];
    }
    return balance <= 1 ? Demand.all(handovers) : null;
  }
}
