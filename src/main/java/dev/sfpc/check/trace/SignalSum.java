package dev.sfpc.check.trace;

import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The total weight of those of its parts that hold, at each time. Weights are positive. */
public final class SignalSum {
  /** A sum with more parts may be shared widely, so it is never copied or walked on each use. */
  public static final int SMALL = 16;

  private static final int LARGEST = 1 << 30;

  private final List<Signal> parts;
  private final long @Nullable [] weights;
  private final boolean ofOneVariable;
  private final long total;
  private final long lightest;
  private final long heaviest;
  private final int size;
  private final boolean nested;
  private @Nullable Profile profile;
  private @Nullable SignalSum negation;
  private @Nullable Map<Long, ThresholdSignal> thresholds;

  /**
   * No part may be a constant.
   *
   * @param weights null if all are 1
   * @throws ArithmeticException if their total overflows
   */
  SignalSum(List<Signal> parts, long @Nullable [] weights, boolean ofOneVariable) {
    this.parts = parts;
    this.weights = weights;
    this.ofOneVariable = ofOneVariable;
    long sum = 0;
    long least = Long.MAX_VALUE;
    long most = 0;
    long facts = 0;
    boolean deep = false;
    for (int i = 0; i < parts.size(); i++) {
      long weight = weights == null ? 1 : weights[i];
      sum = Math.addExact(sum, weight);
      least = Math.min(least, weight);
      most = Math.max(most, weight);
      facts += parts.get(i).size();
      deep |= !(parts.get(i) instanceof FactSignal fact) || fact.sources().length > 0;
    }
    total = sum;
    lightest = least;
    heaviest = most;
    size = (int) Math.min(facts, LARGEST);
    nested = deep;
  }

  public List<Signal> parts() {
    return parts;
  }

  /** Whether it follows one integer variable, and so changes in the same way in every order. */
  public boolean isOfOneVariable() {
    return ofOneVariable;
  }

  /** Whether some part is more than a statement about one variable. */
  public boolean isNested() {
    return nested;
  }

  /** The signal that it is at least {@code needed}: the same one each time. */
  public Signal atLeast(long needed) {
    if (needed <= 0 || needed > total) {
      return FactSignal.constant(needed <= 0);
    } else if (parts.size() == 1) {
      return parts.get(0);
    } else if (thresholds == null) {
      thresholds = new HashMap<>(2);
    }
    return thresholds.computeIfAbsent(needed, key -> new ThresholdSignal(this, key));
  }

  public Profile profile() {
    if (profile == null) {
      LongArrayList events = new LongArrayList();
      for (int i = 0; i < parts.size(); i++) {
        boolean truth = parts.get(i).holdsAt(0);
        for (int step : parts.get(i).flips()) {
          truth = !truth;
          events.add((long) step << Integer.SIZE | 2L * i + (truth ? 1 : 0));
        }
      }
      profile = accumulate(events.toArray());
    }
    return profile;
  }

  long valueAt(int time) {
    return parts.size() > SMALL ? profile().levelAt(time) : addParts(time);
  }

  public long weight(int part) {
    return weights == null ? 1 : weights[part];
  }

  /** The weight of all its parts. */
  public long total() {
    return total;
  }

  long lightest() {
    return lightest;
  }

  long heaviest() {
    return heaviest;
  }

  /** How many facts it is made of, counting shared ones each time, up to a large bound. */
  public int size() {
    return size;
  }

  /** The total weight of the parts that do not hold. */
  SignalSum negate() {
    if (negation == null) {
      List<Signal> negated = new ArrayList<>(parts.size());
      for (Signal part : parts) {
        negated.add(part.negate());
      }
      negation = new SignalSum(negated, weights, ofOneVariable);
      negation.negation = this;
    }
    return negation;
  }

  private long addParts(int time) {
    long value = 0;
    for (int i = 0; i < parts.size(); i++) {
      value += parts.get(i).holdsAt(time) ? weight(i) : 0;
    }
    return value;
  }

  /** An event holds a step, the index of a part, and a last bit that is set if the part rises. */
  private Profile accumulate(long[] events) {
    Arrays.sort(events);
    int[] steps = new int[events.length];
    long[] levels = new long[events.length + 1];
    long level = addParts(0);
    levels[0] = level;
    int changes = 0;
    for (int i = 0; i < events.length; i++) {
      long weight = weight((int) events[i] >>> 1);
      level += events[i] % 2 == 1 ? weight : -weight;
      int step = (int) (events[i] >> Integer.SIZE);
      boolean lastOfStep = i + 1 == events.length || events[i + 1] >> Integer.SIZE != step;
      if (lastOfStep && level != levels[changes]) {
        steps[changes++] = step;
        levels[changes] = level;
      }
    }
    return new Profile(Arrays.copyOf(steps, changes), Arrays.copyOf(levels, changes + 1));
  }
}
