package dev.sfpc.ground.task;

import com.carrotsearch.hppc.LongHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Conditions, none of them constant, each with a positive weight. The weights have no common
 * factor, so sizes in bytes give the same sum as sizes in gigabytes.
 */
public final class WeightedSum {
  /** A sum with more parts may be shared widely, so it is never copied for one use. */
  public static final int SMALL = 16;

  private final List<Condition> parts;

  /** Null where all are 1. */
  private final long @Nullable [] weights;

  private final long total;
  private final long lightest;
  private final int hash;

  // Remembered, so that what is made from a shared sum is shared too.
  private volatile @Nullable WeightedSum negated;
  private volatile @Nullable Condition every;
  private volatile @Nullable Condition some;

  WeightedSum(List<Condition> parts, long @Nullable [] weights) {
    this.parts = List.copyOf(parts);
    this.weights = weights;
    long sum = weights == null ? parts.size() : 0;
    for (int i = 0; weights != null && i < weights.length; i++) {
      sum = Math.addExact(sum, weights[i]);
    }
    total = sum;
    lightest = weights == null ? 1 : Arrays.stream(weights).min().orElse(1);
    hash = 31 * this.parts.hashCode() + Arrays.hashCode(weights);
  }

  /** The parts, each with the weight 1. */
  public static WeightedSum counting(List<Condition> parts) {
    return new WeightedSum(parts, null);
  }

  public List<Condition> parts() {
    return parts;
  }

  public long weight(int index) {
    return weights == null ? 1 : weights[index];
  }

  public boolean isCount() {
    return weights == null;
  }

  public boolean isLarge() {
    return parts.size() > SMALL;
  }

  /** The weight of all the parts. */
  public long total() {
    return total;
  }

  /** The same weights on other parts, none of them constant. */
  public WeightedSum over(List<Condition> others) {
    return new WeightedSum(others, weights);
  }

  /** The weight of the parts that are false. */
  public WeightedSum negated() {
    WeightedSum result = negated;
    if (result == null) {
      List<Condition> opposites = new ArrayList<>(parts.size());
      for (Condition part : parts) {
        opposites.add(part.negate());
      }
      result = over(opposites);
      result.negated = this;
      negated = result;
    }
    return result;
  }

  public Condition atLeast(long needed) {
    if (needed <= 0 || needed > total) {
      return Conditions.constant(needed <= 0);
    }

    if (total - needed < lightest) {
      Condition all = every;
      all = all == null ? Conditions.all(parts) : all;
      every = all;
      return all;
    } else if (needed <= lightest) {
      Condition any = some;
      any = any == null ? Conditions.any(parts) : any;
      some = any;
      return any;
    }
    return readsOneVariable() ? asLiteral(needed) : new Gate(this, needed);
  }

  /** Every weight that some of the parts add up to, ascending; null if there are more than most. */
  public long @Nullable [] subsetSums(int most) {
    if (weights == null) {
      return total < most ? LongStream.rangeClosed(0, total).toArray() : null;
    }
    LongHashSet sums = LongHashSet.from(0);
    for (long weight : weights) {
      for (long sum : sums.toArray()) {
        sums.add(sum + weight);
      }
      if (sums.size() > most) {
        return null;
      }
    }
    return Arrays.stream(sums.toArray()).sorted().toArray();
  }

  private boolean readsOneVariable() {
    for (Condition part : parts) {
      if (!(part instanceof Literal literal)
          || literal.variable() != ((Literal) parts.get(0)).variable()) {
        return false;
      }
    }
    return true;
  }

  private Condition asLiteral(long needed) {
    Literal first = (Literal) parts.get(0);
    long[] byValue = new long[first.domainSize()];
    long usual = 0;
    for (int i = 0; i < parts.size(); i++) {
      Literal literal = (Literal) parts.get(i);
      usual += literal.excludes() ? weight(i) : 0;
      for (int j = 0; j < literal.listedCount(); j++) {
        byValue[literal.listed(j)] += literal.excludes() ? -weight(i) : weight(i);
      }
    }
    long missing = needed - usual;
    return Conditions.oneOf(
        first.variable(),
        byValue.length,
        IntStream.range(0, byValue.length).filter(value -> byValue[value] >= missing).toArray());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof WeightedSum that
            && hash == that.hash
            && Arrays.equals(weights, that.weights)
            && parts.equals(that.parts));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return weights == null ? parts.toString() : parts + " weighing " + Arrays.toString(weights);
  }
}
