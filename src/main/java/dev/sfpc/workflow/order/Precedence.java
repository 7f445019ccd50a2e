package dev.sfpc.workflow.order;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import dev.sfpc.limits.Deadline;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A partial order of steps that are numbered so that each comes after its predecessors. */
public final class Precedence {
  /** The work, in visits to a step or an edge, that may go into finding implied edges. */
  private static final long REDUCTION_WORK = 300_000_000;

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

  public int size() {
    return predecessors.length;
  }

  public int[] predecessors(int step) {
    return predecessors[step];
  }

  public int[] successors(int step) {
    return successors[step];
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

  /** Of the pairs, made by {@link #pair}, those whose first step need not precede their second. */
  LongHashSet unordered(LongArrayList pairs, Deadline deadline) {
    LongHashSet open = new LongHashSet();
    for (int i = 0; i < pairs.size(); i++) {
      long pair = pairs.get(i);
      if (Arrays.binarySearch(predecessors[second(pair)], first(pair)) < 0) {
        open.add(pair);
      }
    }
    open.removeAll(bridged(open.toArray(), Long.MAX_VALUE, deadline));
    return open;
  }

  /** The same order without the edges that others imply, as far as a bounded effort finds them. */
  Precedence reduced(Deadline deadline) {
    LongArrayList suspects = new LongArrayList();
    for (int step = 0; step < size(); step++) {
      for (int earlier : predecessors[step]) {
        if (stages[earlier] + 1 < stages[step] && successors[earlier].length > 1) {
          suspects.add(pair(earlier, step));
        }
      }
    }
    LongHashSet implied = bridged(suspects.toArray(), REDUCTION_WORK, deadline);
    int[][] kept = new int[size()][];
    IntArrayList needed = new IntArrayList();
    for (int step = 0; step < size(); step++) {
      needed.elementsCount = 0;
      for (int earlier : predecessors[step]) {
        if (!implied.contains(pair(earlier, step))) {
          needed.add(earlier);
        }
      }
      kept[step] = needed.toArray();
    }
    return new Precedence(kept);
  }

  static long pair(int first, int second) {
    return (long) first << Integer.SIZE | second;
  }

  static int first(long pair) {
    return (int) (pair >> Integer.SIZE);
  }

  static int second(long pair) {
    return (int) pair;
  }

  /** The pairs that a chain of two or more edges joins. Each sweep serves 64 first steps. */
  private LongHashSet bridged(long[] pairs, long allowedWork, Deadline deadline) {
    Arrays.sort(pairs);
    LongHashSet bridged = new LongHashSet();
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
          bridged.add(pairs[i]);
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
