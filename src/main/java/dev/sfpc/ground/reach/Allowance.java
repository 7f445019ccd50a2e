package dev.sfpc.ground.reach;

import dev.sfpc.ground.lifted.IntegerRange;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.limits.SizeLimit;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Span;
import dev.sfpc.task.Variable;
import java.util.Map;

/**
 * How large a task may grow.
 *
 * @param listedValues the most integers that are listed for one variable
 * @param finite whether a variable with more is refused, rather than made numeric
 * @param limits ranges that some counters are known never to leave
 */
public record Allowance(
    long mostCalls, int listedValues, boolean finite, Map<Variable, IntegerRange> limits) {
  /**
   * Listed values give the heuristics more to go by, but each costs an effect in every operator
   * that counts.
   */
  private static final int FEW_VALUES = 256;

  public static final Allowance SEARCH =
      new Allowance(SizeLimit.GROUND_ACTIONS.most(), FEW_VALUES, false);
  public static final Allowance EXPORT =
      new Allowance(SizeLimit.GROUND_ACTIONS.most(), SizeLimit.ARITHMETIC_VALUES.most(), true);

  /** For warnings, which are not worth more than a few seconds. */
  public static final Allowance GLANCE = new Allowance(500_000, FEW_VALUES, false);

  public Allowance(long mostCalls, int listedValues, boolean finite) {
    this(mostCalls, listedValues, finite, Map.of());
  }

  public Allowance within(Map<Variable, IntegerRange> known) {
    return new Allowance(mostCalls, listedValues, finite, known);
  }

  /** Room for a variant of this task to grow a few times as large. */
  public static Allowance near(GroundTask task) {
    return new Allowance(
        Math.min(4L * task.operators().size() + 100_000, SEARCH.mostCalls), FEW_VALUES, false);
  }

  void checkCalls(long calls, Span at) {
    if (calls > mostCalls) {
      throw new BadInput(
          SizeLimit.GROUND_ACTIONS
              .error(at)
              .withHint("narrow the parameters with a condition, such as 'to.zone = this.zone'"));
    }
  }
}
