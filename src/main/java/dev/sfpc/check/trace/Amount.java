package dev.sfpc.check.trace;

import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * An integer along a plan: a constant, plus multiples of sums. Every operation throws {@link
 * ArithmeticException} unless its result fits 64 bits whichever parts hold.
 *
 * @param defined when it has a value at all
 */
record Amount(long constant, List<Addend> addends, Signal defined) {
  static final Amount UNDEFINED = new Amount(0, List.of(), FactSignal.FALSE);
  static final Amount ZERO = of(0);

  /**
   * A multiple of a sum.
   *
   * @param common whether many comparisons are likely to use the sum, so that none should copy it
   */
  record Addend(long factor, SignalSum sum, boolean common) {}

  static Amount of(long constant) {
    return new Amount(constant, List.of(), FactSignal.TRUE);
  }

  boolean isConstant() {
    return addends.isEmpty();
  }

  /** The number of signals in it. */
  int size() {
    int size = 0;
    for (Addend addend : addends) {
      size += addend.sum().parts().size();
    }
    return size;
  }

  Amount plus(Amount other) {
    List<Addend> both = new ArrayList<>(addends);
    both.addAll(other.addends);
    return new Amount(Math.addExact(constant, other.constant), both, defined)
        .onlyIf(other.defined)
        .checked();
  }

  Amount minus(Amount other) {
    return plus(other.times(-1));
  }

  Amount times(long factor) {
    List<Addend> scaled = new ArrayList<>(addends.size());
    for (Addend addend : factor == 0 ? List.<Addend>of() : addends) {
      scaled.add(
          new Addend(Math.multiplyExact(factor, addend.factor()), addend.sum(), addend.common()));
    }
    return new Amount(Math.multiplyExact(factor, constant), scaled, defined).checked();
  }

  /** The product, which has a signal for each pair of signals. */
  Amount times(Amount other) {
    if (isConstant() || other.isConstant()) {
      return isConstant()
          ? other.times(constant).onlyIf(defined)
          : times(other.constant).onlyIf(other.defined);
    }
    Accumulator product = new Accumulator();
    for (Addend addend : other.addends) {
      for (int i = 0; i < addend.sum().parts().size(); i++) {
        long weight = Math.multiplyExact(addend.factor(), addend.sum().weight(i));
        product.add(times(weight), addend.sum().parts().get(i));
      }
    }
    return product.total().plus(times(other.constant)).onlyIf(other.defined);
  }

  /** The same, with no value while the condition is false. */
  Amount onlyIf(Signal condition) {
    return condition.isAlways(true)
        ? this
        : new Amount(constant, addends, ThresholdSignal.both(defined, condition));
  }

  Amount asCommon() {
    List<Addend> marked = new ArrayList<>(addends.size());
    for (Addend addend : addends) {
      marked.add(new Addend(addend.factor(), addend.sum(), true));
    }
    return new Amount(constant, marked, defined);
  }

  /** A bound on its value from below or, if {@code upper}, from above. */
  long bound(boolean upper) {
    long bound = constant;
    for (Addend addend : addends) {
      if ((addend.factor() > 0) == upper) {
        bound = Math.addExact(bound, Math.multiplyExact(addend.factor(), addend.sum().total()));
      }
    }
    return bound;
  }

  private Amount checked() {
    bound(false);
    bound(true);
    return this;
  }

  /** Adds up amounts, each while a signal holds, into one with a single sum. */
  static final class Accumulator {
    private final List<Signal> parts = new ArrayList<>();
    private final LongArrayList weights = new LongArrayList();
    private final List<Signal> defined = new ArrayList<>();
    private long constant;

    /** Bounds every partial sum, in whatever order the terms are added. */
    private long magnitude;

    void add(Amount amount, Signal when) {
      if (!amount.defined().isAlways(true)) {
        defined.add(ThresholdSignal.either(when.negate(), amount.defined()));
      }
      add(amount.constant(), when);
      for (Addend addend : amount.addends()) {
        for (int i = 0; i < addend.sum().parts().size(); i++) {
          add(
              Math.multiplyExact(addend.factor(), addend.sum().weight(i)),
              ThresholdSignal.both(when, addend.sum().parts().get(i)));
        }
      }
    }

    void add(long weight, Signal when) {
      if (weight == 0 || when.isAlways(false)) {
        return;
      }
      magnitude = Math.addExact(magnitude, Math.absExact(weight));
      if (when.isAlways(true) || weight < 0) {
        constant += weight;
      }
      if (!when.isAlways(true)) {
        parts.add(when.signed(weight > 0));
        weights.add(Math.abs(weight));
      }
    }

    Amount total() {
      return total(false);
    }

    Amount total(boolean ofOneVariable) {
      List<Addend> sum =
          parts.isEmpty()
              ? List.of()
              : List.of(
                  new Addend(1, new SignalSum(parts, weights.toArray(), ofOneVariable), false));
      return new Amount(constant, sum, ThresholdSignal.all(defined));
    }
  }
}
