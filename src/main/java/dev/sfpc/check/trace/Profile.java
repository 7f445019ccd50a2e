package dev.sfpc.check.trace;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;

/** The level of a sum along a plan, as the steps that change it. Equal only if identical. */
public final class Profile {
  private final int[] steps;
  private final long[] levels;
  private final long lowest;
  private final long highest;
  private final long taken;

  Profile(int[] steps, long[] levels) {
    this.steps = steps;
    this.levels = levels;
    long least = levels[0];
    long most = levels[0];
    long losses = 0;
    for (int i = 1; i < levels.length; i++) {
      least = Math.min(least, levels[i]);
      most = Math.max(most, levels[i]);
      losses += Math.max(0, levels[i - 1] - levels[i]);
      losses = losses < 0 ? Long.MAX_VALUE : losses;
    }
    lowest = least;
    highest = most;
    taken = losses;
  }

  /** The number of changes. */
  public int size() {
    return steps.length;
  }

  public int step(int change) {
    return steps[change];
  }

  /** The level just before a change; for {@link #size}, the last one. */
  public long before(int change) {
    return levels[change];
  }

  public long gain(int change) {
    return levels[change + 1] - levels[change];
  }

  /** What a step of the plan adds to the level. */
  public long gainOf(int step) {
    int change = Arrays.binarySearch(steps, step);
    return change < 0 ? 0 : gain(change);
  }

  public long highest() {
    return highest;
  }

  /** The total of all falls. */
  public long taken() {
    return taken;
  }

  /** The changes from {@code from} up to {@code to}, upside down if not {@code upright}. */
  public Profile slice(int from, int to, boolean upright) {
    if (upright && from == 0 && to == steps.length) {
      return this;
    }
    long[] part = Arrays.copyOfRange(levels, from, to + 1);
    for (int i = 0; !upright && i < part.length; i++) {
      part[i] = -part[i];
    }
    return new Profile(Arrays.copyOfRange(steps, from, to), part);
  }

  long levelAt(int time) {
    return levels[Signal.countBelow(steps, time)];
  }

  /** The steps that take the level from below {@code bound} to at least that, or back. */
  int[] crossings(long bound) {
    if (lowest >= bound || highest < bound) {
      return Signal.NO_STEPS;
    }
    IntArrayList found = new IntArrayList();
    for (int i = 0; i < steps.length; i++) {
      if ((levels[i] >= bound) != (levels[i + 1] >= bound)) {
        found.add(steps[i]);
      }
    }
    return found.toArray();
  }

  /** The profile that starts at 0, and in which each of these steps adds its gain. */
  public static Profile of(SortedMap<Integer, Long> gains) {
    int[] steps =
        gains.entrySet().stream()
            .filter(gain -> gain.getValue() != 0)
            .mapToInt(Map.Entry::getKey)
            .toArray();
    long[] levels = new long[steps.length + 1];
    for (int i = 0; i < steps.length; i++) {
      levels[i + 1] = levels[i] + gains.getOrDefault(steps[i], 0L);
    }
    return new Profile(steps, levels);
  }
}
