package dev.sfpc.schedule;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.check.order.Precedence;
import dev.sfpc.schedule.ListScheduler.Pace;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The best schedule so far. Steps that no edge or resource connects cannot delay each other, so
 * each connected component keeps the attempt that suited it best.
 */
final class Incumbent {
  private static final long UNSOLVED = Long.MAX_VALUE;

  /** For each step, the one that stands for its component. */
  private final int[] roots;

  private final long[] lengths;
  private final Pace[] paces;
  private final int[] positions;
  private final long[] ranks;

  private int longest;

  Incumbent(Project project) {
    roots = IntStream.range(0, project.size()).toArray();
    for (int step = 0; step < roots.length; step++) {
      for (int earlier : project.fixed.predecessors(step)) {
        join(earlier, step);
      }
    }
    for (int[] uses : project.uses) {
      for (int use : uses) {
        join(project.stepOf[uses[0]], project.stepOf[use]);
      }
    }
    lengths = new long[roots.length];
    for (int step = 0; step < roots.length; step++) {
      roots[step] = root(step);
      lengths[roots[step]] = UNSOLVED;
    }
    paces = new Pace[roots.length];
    Arrays.fill(paces, Pace.GUARDED);
    positions = new int[roots.length];
    ranks = new long[roots.length];
  }

  /** Keeps each component that this attempt, made with these ranks and this pace, made shorter. */
  void offer(Timetable attempt, long[] itsRanks, Pace pace) {
    long[] offered = new long[roots.length];
    for (int step = 0; step < roots.length; step++) {
      offered[roots[step]] = Math.max(offered[roots[step]], attempt.ends[step]);
    }
    for (int position = 0; position < attempt.steps.size(); position++) {
      int step = attempt.steps.get(position);
      if (offered[roots[step]] < lengths[roots[step]]) {
        positions[step] = position;
        ranks[step] = itsRanks[step];

        paces[roots[step]] = pace;
      }
    }
    longest = 0;
    for (int root = 0; root < roots.length; root++) {
      lengths[root] = Math.min(lengths[root], offered[root]);
      longest = lengths[root] > lengths[longest] ? root : longest;
    }
  }

  boolean isComplete() {
    return length() < UNSOLVED;
  }

  long length() {
    return lengths[roots[longest]];
  }

  /** The pace that suited the longest component. */
  Pace pace() {
    return paces[longest];
  }

  long[] ranks() {
    return ranks;
  }

  /** The steps in an order that overdraws no resource. */
  IntArrayList sequence() {
    long[] placed = new long[roots.length];
    Arrays.setAll(placed, step -> Precedence.pair(positions[step], step));
    Arrays.sort(placed);
    return IntArrayList.from(Arrays.stream(placed).mapToInt(Precedence::second).toArray());
  }

  private void join(int one, int other) {
    roots[root(other)] = root(one);
  }

  private int root(int step) {
    int at = step;
    while (roots[at] != at) {
      roots[at] = roots[roots[at]];
      at = roots[at];
    }
    return at;
  }
}
