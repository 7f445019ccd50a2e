package dev.sfpc.schedule;

import dev.sfpc.limits.Deadline;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;

/**
 * Looks for a colouring with a given number of colours, after Hertz and de Werra's TabuCol: it
 * recolours a step whose colour overfills a resource, and for a while may not undo that.
 */
final class TabuColouring {
  /** Galinier and Hao's tenure: a few moves by chance, and this share of the steps that clash. */
  private static final double TENURE_PER_CLASH = 0.6;

  private static final int RANDOM_TENURE = 10;

  /**
   * How many clashing steps are compared for a move, at first and at last. The fewer, the more is
   * left to chance, so the search cools down as in annealing.
   */
  private static final int FEWEST_CANDIDATES = 8;

  private static final int MOST_CANDIDATES = 24;

  /** Overfilling is counted in these parts of a resource, so that no unit outweighs another. */
  private static final int PARTS = 8;

  private static final int UNCOLOURED = -1;

  private final RoundColouring whole;
  private final Project project;
  private final int[] steps;
  private final int palette;
  private final int[] colours;

  /** For each step and colour, how much more the resources are overfilled if it has that colour. */
  private final int[] clashes;

  /** For each step and colour, the first move that may give the step that colour again. */
  private final int[] allowedFrom;

  private final BitSet clashing = new BitSet();
  private final Random random = new Random(1);
  private int cursor;
  private int compared;
  private long work;

  /**
   * Gives each step of a component the colour that is hinted if that fits, or else the best one.
   */
  TabuColouring(RoundColouring whole, int[] steps, int[] hints, int palette) {
    this.whole = whole;
    this.project = whole.project;
    this.steps = steps;
    this.palette = palette;
    colours = new int[steps.length];
    clashes = new int[steps.length * palette];
    allowedFrom = new int[clashes.length];
    Arrays.fill(colours, UNCOLOURED);
    for (int step = 0; step < steps.length; step++) {
      int best = hints[step] < palette ? hints[step] : 0;
      for (int colour = 0; colour < palette && clashes[step * palette + best] > 0; colour++) {
        best = clashes[step * palette + colour] < clashes[step * palette + best] ? colour : best;
      }
      paint(step, best);
    }
  }

  /** Says whether nothing is overfilled any more before that much work is done. */
  boolean search(long allowedWork, Deadline deadline) {
    for (int move = 0; !clashing.isEmpty() && work < allowedWork; move++) {
      deadline.check();
      int best =
          bestMove(
              move, FEWEST_CANDIDATES + (MOST_CANDIDATES - FEWEST_CANDIDATES) * work / allowedWork);
      if (best >= 0) {
        int step = best / palette;
        int old = colours[step];
        allowedFrom[step * palette + old] =
            move + 1 + random.nextInt(RANDOM_TENURE) + (int) (TENURE_PER_CLASH * compared);
        colours[step] = UNCOLOURED;
        account(step, old, -1);
        paint(step, best % palette);
      }
    }
    return clashing.isEmpty();
  }

  int[] colours() {
    return colours;
  }

  /** How many steps and colours it has looked at. */
  long work() {
    return work;
  }

  /** The index of the step and colour that leave the fewest clashes; -1 if all are forbidden. */
  private int bestMove(int move, long candidates) {
    int best = -1;
    int least = Integer.MAX_VALUE;
    int ties = 0;
    int first = nextClashing(cursor);
    compared = 0;
    for (int step = first;
        compared == 0 || (compared < candidates && step != first);
        step = nextClashing(cursor)) {
      int now = step * palette + colours[step];
      for (int next = step * palette; next < (step + 1) * palette; next++) {
        int change = clashes[next] - clashes[now];
        if (change <= least && next != now && allowedFrom[next] <= move) {
          ties = change < least ? 1 : ties + 1;
          least = change;
          best = ties == 1 || random.nextInt(ties) == 0 ? next : best;
        }
      }
      compared++;
      cursor = step + 1;
    }
    work += (long) compared * palette + steps.length / Long.SIZE / compared;
    return best;
  }

  private int nextClashing(int from) {
    int step = clashing.nextSetBit(from);
    return step < 0 ? clashing.nextSetBit(0) : step;
  }

  private void paint(int step, int colour) {
    account(step, colour, 1);
    colours[step] = colour;
    note(step);
  }

  /** Adds or takes back what it means for its rivals if a step, now uncoloured, has a colour. */
  private void account(int step, int colour, int sign) {
    for (int use = project.firstUse[steps[step]]; use < project.firstUse[steps[step] + 1]; use++) {
      int[] rivals = whole.rivals(use);
      long capacity = whole.capacities[project.resourceOf[use]];
      long load = 0;
      for (int rival : rivals) {
        load += colours[placeOf(rival)] == colour ? project.takes[rival] : 0;
      }
      for (int rival : rivals) {
        int other = placeOf(rival);
        long own = project.takes[rival];
        long rest = colours[other] == colour ? load - own : load;
        long with = rest + project.takes[use];
        if (other != step && with + own > capacity) {
          clashes[other * palette + colour] +=
              sign
                  * (excess(with + own, capacity)
                      - excess(with, capacity)
                      - excess(rest + own, capacity)
                      + excess(rest, capacity));
          note(other);
        }
      }
      work += 2L * rivals.length;
    }
  }

  private int placeOf(int use) {
    return whole.places[project.stepOf[use]];
  }

  private void note(int step) {
    clashing.set(step, colours[step] != UNCOLOURED && clashes[step * palette + colours[step]] > 0);
  }

  private static int excess(long load, long capacity) {
    return load <= capacity
        ? 0
        : (int) (capacity <= PARTS ? load - capacity : 1 + (load - capacity) / (capacity / PARTS));
  }
}
