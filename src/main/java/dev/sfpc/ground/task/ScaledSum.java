package dev.sfpc.ground.task;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;

/** A weighted sum of any conditions, in normal form: {@code base + unit * sum}. */
public record ScaledSum(long base, long unit, WeightedSum sum) {
  /**
   * Takes weights of either sign.
   *
   * @throws ArithmeticException if they add up to more than 64 bits
   */
  public static ScaledSum of(List<? extends Condition> parts, IntToLongFunction weights) {
    List<Condition> open = new ArrayList<>(parts.size());
    long[] kept = new long[parts.size()];
    long base = 0;
    long unit = 0;
    for (int i = 0; i < kept.length; i++) {
      Condition part = parts.get(i);
      long weight = weights.applyAsLong(i);
      if (Conditions.isTrue(part)) {
        base = Math.addExact(base, weight);
      } else if (weight != 0 && !Conditions.isFalse(part)) {
        base = Math.addExact(base, Math.min(weight, 0));
        kept[open.size()] = Math.absExact(weight);
        unit = gcd(unit, kept[open.size()]);
        open.add(weight > 0 ? part : part.negate());
      }
    }
    long[] reduced = new long[open.size()];
    boolean uniform = true;
    for (int i = 0; i < reduced.length; i++) {
      reduced[i] = kept[i] / unit;
      uniform &= reduced[i] == 1;
    }
    return new ScaledSum(base, Math.max(unit, 1), new WeightedSum(open, uniform ? null : reduced));
  }

  public Condition atLeast(long needed) {
    return needed <= base
        ? Conditions.TRUE
        : sum.atLeast((Math.subtractExact(needed, base) - 1) / unit + 1);
  }

  private static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }
}
