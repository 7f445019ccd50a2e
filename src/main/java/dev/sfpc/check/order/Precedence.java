package dev.sfpc.check.order;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import dev.sfpc.limits.Deadline;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A partial order of steps that are numbered so that each comes after its predecessors. */
public final class Precedence {
  /** The work, in visits to a step or an edge, that any order may spend on finding chains. */
  private static final long FREE_WORK = 20_000_000;

  private static final long WORK_PER_STEP = 100;

  /** The most predecessors that are looked through for a chain of two edges. */
  private static final int FEW = 8;

  private final int[][] predecessors;
  private final int[][] successors;
  private final int[] stages;

  /** Takes over the arrays, each of which is ascending and has no repeats. */
  public Precedence(int[][] predecessors) {
    this.predecessors = predecessors;
    this.successors = invert(predecessors);
    this.stages = new int[predecessors.length];
    for (int step = 0; step < size(); step++) {
      int previous = -1;
      for (int earlier : predecessors[step]) {
        if (earlier <= previous || earlier >= step) {
          throw new IllegalArgumentException("the predecessors of step " + step + " are unsorted");
        }
        previous = earlier;
        stages[step] = Math.max(stages[step], stages[earlier] + 1);
      }
    }
  }

  /** The order with these edges, made by {@link #pair}, of which some may be the same. */
  public static Precedence of(int size, LongArrayList edges) {
    int[] counts = new int[size];
    for (int i = 0; i < edges.size(); i++) {
      counts[second(edges.get(i))]++;
    }
    int[][] predecessors = new int[size][];
    Arrays.setAll(predecessors, step -> new int[counts[step]]);
    for (int i = edges.size() - 1; i >= 0; i--) {
      int step = second(edges.get(i));
      predecessors[step][--counts[step]] = first(edges.get(i));
    }
    Arrays.setAll(predecessors, step -> ascending(predecessors[step]));
    return new Precedence(predecessors);
  }

  /** The order in which step {@code i} and its predecessors have the numbers in {@code ids}. */
  public static Precedence renumbered(IntFunction<int[]> predecessors, int[] ids) {
    int[][] moved = new int[ids.length][];
    for (int step = 0; step < ids.length; step++) {
      int[] earlier = predecessors.apply(step).clone();
      for (int i = 0; i < earlier.length; i++) {
        earlier[i] = ids[earlier[i]];
      }
      moved[ids[step]] = ascending(earlier);
    }
    return new Precedence(moved);
  }

  public int size() {
    return predecessors.length;
  }

  public int[] predecessors(int step) {
    return predecessors[step];
  }

  public int[] successors(int step) {
    return successors[step];
  }

  public boolean hasEdge(int first, int second) {
    return Arrays.binarySearch(predecessors[second], first) >= 0;
  }

  /** The number of steps on the longest chain that leads to a step. */
  public int stage(int step) {
    return stages[step];
  }

  /** When each step starts, if none waits longer than it must. */
  public long[] starts(IntUnaryOperator durations) {
    long[] starts = new long[size()];
    for (int step = 0; step < size(); step++) {
      long end = starts[step] + durations.applyAsInt(step);
      for (int later : successors[step]) {
        starts[later] = Math.max(starts[later], end);
      }
    }
    return starts;
  }

  /** The duration of the longest chain. */
  public long length(IntUnaryOperator durations) {
    long[] starts = starts(durations);
    return IntStream.range(0, size())
        .mapToLong(step -> starts[step] + durations.applyAsInt(step))
        .max()
        .orElse(0);
  }

  /** The same order, but that the two steps of one edge may come either way round. */
  public Precedence without(int first, int second, Deadline deadline) {
    LongArrayList edges = new LongArrayList();
    for (int step = 0; step < size(); step++) {
      for (int earlier : predecessors[step]) {
        edges.add(pair(earlier, step));
      }
    }
    edges.removeAll(pair(first, second));
    Arrays.stream(predecessors[first]).forEach(earlier -> edges.add(pair(earlier, second)));
    Arrays.stream(successors[second]).forEach(later -> edges.add(pair(first, later)));
    return of(size(), edges).reduced(deadline);
  }

  /** The given steps and all that must come before them. */
  public BitSet upTo(List<Integer> steps) {
    BitSet found = new BitSet();
    steps.forEach(found::set);
    for (int step = found.length() - 1; step >= 0; step = found.previousSetBit(step - 1)) {
      Arrays.stream(predecessors[step]).forEach(found::set);
    }
    return found;
  }

  /** The given steps and all that must come after them. */
  public BitSet from(List<Integer> steps) {
    BitSet found = new BitSet();
    steps.forEach(found::set);
    for (int step = found.nextSetBit(0); step >= 0; step = found.nextSetBit(step + 1)) {
      Arrays.stream(successors[step]).forEach(found::set);
    }
    return found;
  }

  /** The steps that must come after each of the given ones, which ascend. */
  BitSet afterAll(List<Integer> steps) {
    BitSet found = new BitSet();
    found.set(steps.get(steps.size() - 1) + 1, size());
    for (int start = 0; start < steps.size(); start += Long.SIZE) {
      List<Integer> some = steps.subList(start, Math.min(steps.size(), start + Long.SIZE));
      long[] own = new long[size()];
      long[] near = new long[size()];
      long[] far = new long[size()];
      for (int i = 0; i < some.size(); i++) {
        own[some.get(i)] = 1L << i;
      }
      sweep(some.get(0), size() - 1, own, near, far);
      for (int step = found.nextSetBit(0); step >= 0; step = found.nextSetBit(step + 1)) {
        found.set(step, Long.bitCount(near[step] | far[step]) == some.size());
      }
    }
    return found;
  }

  /** The steps that are ordered with every other. */
  BitSet barriers() {
    BitSet barriers = new BitSet();
    int latestNeeded = -1;
    for (int step = 0; step < size(); step++) {
      barriers.set(step, latestNeeded <= step);
      int[] next = successors[step];
      latestNeeded = Math.max(latestNeeded, next.length == 0 ? size() : next[0]);
    }
    int earliestNeeded = size();
    for (int step = size() - 1; step >= 0; step--) {
      if (earliestNeeded < step) {
        barriers.clear(step);
      }
      int[] previous = predecessors[step];
      earliestNeeded =
          Math.min(earliestNeeded, previous.length == 0 ? -1 : previous[previous.length - 1]);
    }
    return barriers;
  }

  /** An amount of work that is linear in the order, and that only a very large one exhausts. */
  public long fairWork() {
    return FREE_WORK + WORK_PER_STEP * size();
  }

  /**
   * Of the pairs, made by {@link #pair}, those whose first step was not found to precede their
   * second. With enough work allowed, it need not.
   */
  public LongHashSet unordered(LongArrayList pairs, long allowedWork, Deadline deadline) {
    LongHashSet open = new LongHashSet();
    LongArrayList distant = new LongArrayList();
    for (int i = 0; i < pairs.size(); i++) {
      int first = first(pairs.get(i));
      int second = second(pairs.get(i));
      if (stages[first] >= stages[second] || first > second) {
        open.add(pairs.get(i));
      } else if (!hasEdge(first, second) && !hasDetour(first, second)) {
        distant.add(pairs.get(i));
      }
    }
    long[] sorted = distant.toArray();
    BitSet bridged = bridged(sorted, allowedWork, deadline);
    for (int i = bridged.nextClearBit(0); i < sorted.length; i = bridged.nextClearBit(i + 1)) {
      open.add(sorted[i]);
    }
    return open;
  }

  /** The same order without the edges that others imply, as far as a bounded effort finds them. */
  public Precedence reduced(Deadline deadline) {
    LongArrayList kept = new LongArrayList();
    LongArrayList suspects = new LongArrayList();
    for (int step = 0; step < size(); step++) {
      for (int earlier : predecessors[step]) {
        if (stages[earlier] + 1 == stages[step] || successors[earlier].length == 1) {
          kept.add(pair(earlier, step));
        } else if (!hasDetour(earlier, step)) {
          suspects.add(pair(earlier, step));
        }
      }
    }
    long[] sorted = suspects.toArray();
    BitSet implied = bridged(sorted, fairWork(), deadline);
    for (int i = implied.nextClearBit(0); i < sorted.length; i = implied.nextClearBit(i + 1)) {
      kept.add(sorted[i]);
    }
    return of(size(), kept);
  }

  public static long pair(int first, int second) {
    return (long) first << Integer.SIZE | second;
  }

  public static int first(long pair) {
    return (int) (pair >> Integer.SIZE);
  }

  public static int second(long pair) {
    return (int) pair;
  }

  /** Whether a glance shows a chain of two edges. */
  private boolean hasDetour(int first, int second) {
    int[] between = predecessors[second];
    for (int i = between.length - 1;
        i >= Math.max(0, between.length - FEW) && between[i] > first;
        i--) {
      if (hasEdge(first, between[i])) {
        return true;
      }
    }
    return false;
  }

  /**
   * Sorts the pairs, and gives the indices of those that a chain of two or more edges joins. Each
   * sweep serves 64 first steps.
   */
  private BitSet bridged(long[] pairs, long allowedWork, Deadline deadline) {
    Arrays.sort(pairs);
    BitSet bridged = new BitSet();
    long[] own = new long[size()];
    long[] near = new long[size()];
    long[] far = new long[size()];
    long work = 0;
    for (int start = 0, end = 0; start < pairs.length && work < allowedWork; start = end) {
      deadline.check();
      int last = 0;
      for (long bit = 1; bit != 0 && end < pairs.length; bit <<= 1) {
        int source = first(pairs[end]);
        own[source] = bit;
        for (; end < pairs.length && first(pairs[end]) == source; end++) {
          last = Math.max(last, second(pairs[end]));
        }
      }
      int lowest = first(pairs[start]);
      work += sweep(lowest, last, own, near, far);
      for (int i = start; i < end; i++) {
        if ((far[second(pairs[i])] & own[first(pairs[i])]) != 0) {
          bridged.set(i);
        }
      }
      for (long[] marks : new long[][] {own, near, far}) {
        Arrays.fill(marks, lowest, last + 1, 0);
      }
    }
    return bridged;
  }

  private long sweep(int from, int to, long[] own, long[] near, long[] far) {
    long work = (long) to - from;
    for (int step = from; step < to; step++) {
      long passing = near[step] | far[step];
      if ((passing | own[step]) != 0) {
        for (int next : successors[step]) {
          if (next > to) {
            break;
          }
          near[next] |= own[step];
          far[next] |= passing;
          work++;
        }
      }
    }
    return work;
  }

  /** Sorts the array, and returns it without repeats. */
  private static int[] ascending(int[] steps) {
    Arrays.sort(steps);
    int kept = 0;
    for (int step : steps) {
      if (kept == 0 || steps[kept - 1] != step) {
        steps[kept++] = step;
      }
    }
    return kept == steps.length ? steps : Arrays.copyOf(steps, kept);
  }

  /** For each step, those that list it, ascending. */
  private static int[][] invert(int[][] lists) {
    int[] counts = new int[lists.length];
    for (int[] list : lists) {
      for (int step : list) {
        counts[step]++;
      }
    }
    int[][] inverse = new int[lists.length][];
    Arrays.setAll(inverse, step -> new int[counts[step]]);
    for (int step = lists.length - 1; step >= 0; step--) {
      for (int listed : lists[step]) {
        inverse[listed][--counts[listed]] = step;
      }
    }
    return inverse;
  }
}
