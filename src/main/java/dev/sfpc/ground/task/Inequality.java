package dev.sfpc.ground.task;

import com.carrotsearch.hppc.IntHashSet;
import dev.sfpc.task.Arithmetic;
import dev.sfpc.task.Comparison;
import java.util.Arrays;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A comparison that no gate can make, because it reads a numeric variable or is not linear. It is
 * exact, however large the numbers grow.
 */
public final class Inequality implements Atom {
  private final Quantity greater;
  private final Quantity lesser;
  private final boolean strict;
  private final @Nullable AffineForm difference;
  private final int[] variables;
  private final int hash;

  private Inequality(
      Quantity greater, Quantity lesser, boolean strict, @Nullable AffineForm difference) {
    this.greater = greater;
    this.lesser = lesser;
    this.strict = strict;
    this.difference = difference;
    IntHashSet read = new IntHashSet();
    greater.forEachVariable(read::add);
    lesser.forEachVariable(read::add);
    variables = read.toArray();
    Arrays.sort(variables);
    hash = Objects.hash(greater, lesser, strict);
  }

  /**
   * {@code greater > lesser} if strict, else {@code greater >= lesser}; a gate wherever one can.
   */
  public static Condition of(Quantity greater, Quantity lesser, boolean strict) {
    AffineForm difference = AffineForm.ofDifference(greater, lesser);
    Condition gate = difference == null ? null : difference.atLeast(strict ? 1 : 0);
    if (gate != null) {
      return gate;
    }
    Inequality inequality = new Inequality(greater, lesser, strict, difference);
    return inequality.variables.length == 0
        ? Conditions.constant(inequality.holds(new long[0]))
        : inequality;
  }

  public static Condition relate(Quantity left, Comparison relation, Quantity right) {
    return switch (relation) {
      case AT_LEAST -> of(left, right, false);
      case GREATER -> of(left, right, true);
      case AT_MOST -> of(right, left, false);
      case LESS -> of(right, left, true);
      case EQUAL -> Conditions.and(of(left, right, false), of(right, left, false));
      case NOT_EQUAL -> Conditions.or(of(left, right, true), of(right, left, true));
    };
  }

  public Quantity greater() {
    return greater;
  }

  public Quantity lesser() {
    return lesser;
  }

  public boolean isStrict() {
    return strict;
  }

  /** The same comparison of what {@code change} makes of each side. */
  public Condition map(UnaryOperator<Quantity> change) {
    Quantity newGreater = change.apply(greater);
    Quantity newLesser = change.apply(lesser);
    return newGreater.equals(greater) && newLesser.equals(lesser)
        ? this
        : of(newGreater, newLesser, strict);
  }

  @Override
  public boolean holds(long[] state) {
    int sign;
    try {
      sign = Long.compare(greater.valueIn(state), lesser.valueIn(state));
    } catch (ArithmeticException overflow) {
      sign = greater.exactValueIn(state).compareTo(lesser.exactValueIn(state));
    }
    return strict ? sign > 0 : sign >= 0;
  }

  /** How far it is from holding; not positive where it holds. */
  public double gap(long[] state) {
    return lesser.exactValueIn(state).subtract(greater.exactValueIn(state)).doubleValue()
        + (strict ? 1 : 0);
  }

  /** How much it gains as a numeric variable grows by 1; empty if that depends on the state. */
  public OptionalLong slope(int numericVariable) {
    return difference == null
        ? OptionalLong.empty()
        : OptionalLong.of(difference.coefficient(numericVariable));
  }

  @Override
  public int[] variables() {
    return variables;
  }

  @Override
  public boolean mayGainFrom(Assignment effect) {
    return Arrays.binarySearch(variables, effect.variable()) >= 0;
  }

  @Override
  public boolean mayGainFrom(Update update) {
    OptionalLong slope = slope(update.variable());
    OptionalLong step = update.increment();
    return Arrays.binarySearch(variables, update.variable()) >= 0
        && (slope.isEmpty()
            || step.isEmpty()
            || Long.signum(slope.getAsLong()) * Long.signum(step.getAsLong()) > 0);
  }

  @Override
  public boolean contradicts(Atom atom) {
    if (!(atom instanceof Inequality other) || !Arrays.equals(variables, other.variables)) {
      return false;
    }
    // If both hold, so does their sum, in which the variables may cancel.
    AffineForm sum =
        AffineForm.ofDifference(
            Quantity.of(greater, Arithmetic.ADD, other.greater),
            Quantity.of(lesser, Arithmetic.ADD, other.lesser));
    return sum != null
        && sum.asConstant().orElse(Long.MAX_VALUE) < (strict ? 1 : 0) + (other.strict ? 1 : 0);
  }

  @Override
  public Inequality negate() {
    return new Inequality(
        /* greater= */ lesser,
        /* lesser= */ greater,
        !strict,
        AffineForm.ofDifference(lesser, greater));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Inequality that
            && hash == that.hash
            && strict == that.strict
            && greater.equals(that.greater)
            && lesser.equals(that.lesser));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return greater + (strict ? " > " : " >= ") + lesser;
  }
}
