package dev.sfpc.ground.task;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * True when its true parts weigh at least {@code needed}. With every weight 1, it is a conjunction,
 * a disjunction or a count.
 */
public final class Gate implements Condition {
  private final WeightedSum sum;
  private final long needed;

  Gate(WeightedSum sum, long needed) {
    this.sum = sum;
    this.needed = needed;
  }

  /** Shared by all gates that ask for different amounts of the same parts. */
  public WeightedSum sum() {
    return sum;
  }

  public long needed() {
    return needed;
  }

  /** How much weight may be false. */
  public long slack() {
    return sum.total() - needed;
  }

  public List<Condition> parts() {
    return sum.parts();
  }

  public boolean isConjunction() {
    return needed == sum.total();
  }

  public boolean isDisjunction() {
    return needed == 1;
  }

  @Override
  public boolean holds(long[] state) {
    return parts().isEmpty() ? needed == 0 : new Valuation(state).holds(this);
  }

  @Override
  public Condition negate() {
    return parts().isEmpty()
        ? Conditions.constant(needed > 0)
        : new Gate(sum.negated(), slack() + 1);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Gate that && needed == that.needed && sum.equals(that.sum);
  }

  @Override
  public int hashCode() {
    return 31 * sum.hashCode() + Long.hashCode(needed);
  }

  @Override
  public String toString() {
    return needed + " of " + sum;
  }
}
