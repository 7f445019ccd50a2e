package dev.sfpc.ground.task;

import java.util.OptionalLong;

/**
 * An effect on a numeric variable: if {@code when} holds before the step, it gets what {@code
 * value} was then.
 *
 * @param increment what this adds to the variable; empty if that depends on the state
 */
public record Update(int variable, Quantity value, Condition when, OptionalLong increment) {
  public static Update of(int variable, Quantity value, Condition when) {
    AffineForm change = AffineForm.ofDifference(value, new Quantity.Fluent(variable));
    return new Update(
        variable, value, when, change == null ? OptionalLong.empty() : change.asConstant());
  }

  /** The new value. The step's precondition sees to it that this fits. */
  public long result(long[] before) {
    return increment.isPresent()
        ? before[variable] + increment.getAsLong()
        : value.exactValueIn(before).longValue();
  }
}
