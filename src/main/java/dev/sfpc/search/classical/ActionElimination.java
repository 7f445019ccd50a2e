package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Valuation;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out a step, and with it the later steps that then cannot run, wherever the rest still
 * reaches the goal (Nakhost and Müller, 2010).
 */
public final class ActionElimination {
  /** A sweep is quadratic in the plan's length, so that of a very long plan ends early. */
  private static final long MOST_WORK = 200_000_000;

  private ActionElimination() {}

  /** A plan that is a subsequence of the given plan, from which no single step can go. */
  public static IntArrayList shorten(GroundTask task, IntArrayList plan, Effort effort) {
    long end = effort.spent() + MOST_WORK;
    IntArrayList current = plan;
    for (int length = -1; length != current.size(); ) {
      length = current.size();
      long[] state = task.initialState();
      int step = 0;
      while (step < current.size() && effort.spent() < end) {
        IntArrayList shorter = without(step, current, state, task, effort);
        if (shorter == null) {
          state =
              task.successor(
                  state, task.operators().get(current.get(step++)), new long[state.length]);
        } else {
          current = shorter;
        }
      }
    }
    return current;
  }

  private static @Nullable IntArrayList without(
      int omitted, IntArrayList plan, long[] before, GroundTask task, Effort effort) {
    IntArrayList kept = new IntArrayList(plan.size());
    kept.add(plan.buffer, 0, omitted);
    long[] state = before.clone();
    long[] spare = new long[state.length];
    effort.spend((plan.size() - omitted) * (4L + state.length / 16 + task.axioms().size()));
    for (int step = omitted + 1; step < plan.size(); step++) {
      Operator operator = task.operators().get(plan.get(step));
      if (operator.precondition().holds(state)) {
        kept.add(plan.get(step));
        long[] next = task.successor(state, operator, spare);
        spare = state;
        state = next;
      }
    }
    return new Valuation(state).countFalse(task.goals()) == 0 ? kept : null;
  }
}
