package dev.sfpc.ground.reach;

import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.limits.Limit;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Span;

/**
 * How large a task may grow. A trial of some variant of a task gets less than the task itself.
 *
 * @param cutCountersAt the number of values at which a counter is cut short instead of refused
 */
public record Allowance(long mostCalls, int cutCountersAt) {
  /** Only the limits that hold for every task. */
  public static final Allowance FULL =
      new Allowance(Limit.GROUND_ACTIONS.most(), Integer.MAX_VALUE);

  /** Room for a variant of this task to grow a few times as large. */
  public static Allowance near(GroundTask task) {
    int widest =
        task.variables().stream().mapToInt(variable -> variable.values().size()).max().orElse(0);
    return new Allowance(
        Math.min(4L * task.operators().size() + 100_000, FULL.mostCalls),
        Math.min(2 * widest + 200, Limit.ARITHMETIC_VALUES.most()));
  }

  void checkCalls(long calls, Span at) {
    if (calls > mostCalls) {
      throw new BadInput(
          Limit.GROUND_ACTIONS
              .error(at)
              .withHint("narrow the parameters with a condition, such as 'to.zone = this.zone'"));
    }
  }
}
