package dev.sfpc.schedule;

import dev.sfpc.limits.Deadline;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a colouring with one colour less, by Hertz and de Werra's TabuCol: it recolours a step
 * that clashes with a neighbour, and for a while may not undo that.
 */
final class TabuColouring {
  /** Galinier and Hao's tenure: a few moves by chance, and this share of the steps that clash. */
  private static final double TENURE_PER_CLASH = 0.6;

  private static final int RANDOM_TENURE = 10;

  private final int[][] neighbours;
  private final int palette;
  private final int[] colours;

  /** For each step and colour, how many neighbours have that colour. */
  private final int[] clashes;

  /** For each step and colour, the first move that may give the step that colour again. */
  private final int[] allowedFrom;

  private final BitSet clashing = new BitSet();
  private final Random random = new Random(1);
  private long work;

  /** Starts from a colouring, in which steps with a colour past the palette get one by chance. */
  TabuColouring(int[][] neighbours, int[] start, int palette) {
    this.neighbours = neighbours;
    this.palette = palette;
    colours =
        Arrays.stream(start).map(old -> old < palette ? old : random.nextInt(palette)).toArray();
    clashes = new int[colours.length * palette];
    allowedFrom = new int[clashes.length];
    for (int step = 0; step < colours.length; step++) {
      for (int other : neighbours[step]) {
        clashes[step * palette + colours[other]]++;
      }
      work += neighbours[step].length;
      note(step);
    }
  }

  /** The colour of each step; null if some still clash once that much work is done. */
  int @Nullable [] search(long allowedWork, Deadline deadline) {
    for (int move = 0; !clashing.isEmpty() && work < allowedWork; move++) {
      deadline.check();
      int best = bestMove(move);
      if (best >= 0) {
        int step = best / palette;
        allowedFrom[step * palette + colours[step]] =
            move
                + 1
                + random.nextInt(RANDOM_TENURE)
                + (int) (TENURE_PER_CLASH * clashing.cardinality());
        recolour(step, best % palette);
      }
    }
    return clashing.isEmpty() ? colours : null;
  }

  /** How many steps and colours it has looked at. */
  long work() {
    return work;
  }

  /** The index of the step and colour that leave the fewest clashes; -1 if all are forbidden. */
  private int bestMove(int move) {
    int best = -1;
    int least = Integer.MAX_VALUE;
    int ties = 0;
    for (int step = clashing.nextSetBit(0); step >= 0; step = clashing.nextSetBit(step + 1)) {
      int now = step * palette + colours[step];
      for (int next = step * palette; next < (step + 1) * palette; next++) {
        int change = clashes[next] - clashes[now];
        if (change <= least && next != now && allowedFrom[next] <= move) {
          ties = change < least ? 1 : ties + 1;
          least = change;
          best = ties == 1 || random.nextInt(ties) == 0 ? next : best;
        }
      }
      work += palette;
    }
    work += colours.length / Long.SIZE;
    return best;
  }

  private void recolour(int step, int colour) {
    for (int other : neighbours[step]) {
      clashes[other * palette + colours[step]]--;
      clashes[other * palette + colour]++;
      note(other);
    }
    work += neighbours[step].length;
    colours[step] = colour;
    note(step);
  }

  private void note(int step) {
    clashing.set(step, clashes[step * palette + colours[step]] > 0);
  }
}
