package dev.sfpc.schedule;

import com.carrotsearch.hppc.IntArrayDeque;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.check.order.Precedence;
import dev.sfpc.limits.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Sorts steps into few rounds so that no two in a round exclude each other, by Brélaz's DSATUR: the
 * next step to colour is the one whose neighbours have the most colours.
 */
final class ConflictColouring {
  /** A resource with more steps that each take over half of it is a queue, and no graph. */
  private static final int MOST_RIVALS = 32;

  /** How often to try for as few colours as a clique has steps. A vain try mostly ends early. */
  private static final int TRIES = 24;

  /** The work of tabu search, for each step that it colours and for a whole plan. */
  private static final long TABU_WORK_PER_STEP = 10_000;

  private static final long MOST_TABU_WORK = 60_000_000;

  private static final int MOST_COLOURS = Long.SIZE - 1;

  private final Precedence graph;
  private final int[] colours;

  /** For each step, a bit for each colour that a neighbour has. */
  private final long[] seen;

  private final Random random = new Random(1);

  private ConflictColouring(Precedence graph) {
    this.graph = graph;
    colours = new int[graph.size()];
    seen = new long[graph.size()];
  }

  /** The colour of each step, from 0; null if no two steps exclude each other. */
  static int @Nullable [] of(Project project, double[] capacities, Deadline deadline) {
    LongArrayList conflicts = new LongArrayList();
    for (int resource = 0; resource < capacities.length; resource++) {
      addConflicts(project, resource, capacities[resource], conflicts);
    }
    if (conflicts.isEmpty()) {
      return null;
    }
    ConflictColouring colouring = new ConflictColouring(Precedence.of(project.size(), conflicts));
    BitSet done = new BitSet();
    for (int step = 0; step < project.size(); step = done.nextClearBit(step)) {
      deadline.check();
      IntArrayList component = colouring.component(step, done);
      if (component.size() > 1) {
        colouring.colour(component, deadline);
      }
    }
    return colouring.colours;
  }

  private static void addConflicts(
      Project project, int resource, double capacity, LongArrayList conflicts) {
    int before = conflicts.size();
    int rivals = 0;
    for (int use : project.uses[resource]) {
      if (project.takes[use] <= capacity / 2) {
        continue;
      } else if (++rivals > MOST_RIVALS) {
        conflicts.elementsCount = before;
        return;
      }
      for (int other : project.uses[resource]) {
        if (other != use && project.takes[other] > capacity - project.takes[use]) {
          int first = project.stepOf[Math.min(use, other)];
          conflicts.add(Precedence.pair(first, project.stepOf[Math.max(use, other)]));
        }
      }
    }
  }

  private void forNeighbours(int step, IntConsumer action) {
    for (int other : graph.predecessors(step)) {
      action.accept(other);
    }
    for (int other : graph.successors(step)) {
      action.accept(other);
    }
  }

  private IntArrayList component(int start, BitSet done) {
    IntArrayList steps = IntArrayList.from(start);
    done.set(start);
    for (int i = 0; i < steps.size(); i++) {
      forNeighbours(
          steps.get(i),
          other -> {
            if (!done.get(other)) {
              done.set(other);
              steps.add(other);
            }
          });
    }
    return steps;
  }

  private void colour(IntArrayList component, Deadline deadline) {
    int least = 2;
    for (int i = 0; i < Math.min(TRIES, component.size()); i++) {
      least = Math.max(least, clique(component.get(i)));
    }
    for (int i = 0; i < Math.min(TRIES, component.size()) && least < MOST_COLOURS; i++) {
      if (saturate(component, least)) {
        return;
      }
    }
    saturate(component, MOST_COLOURS + 1);
    improve(component, least, deadline);
  }

  /** Takes colours away one by one, for as long as tabu search can do without them. */
  private void improve(IntArrayList component, int least, Deadline deadline) {
    int[] steps = component.toArray();
    Arrays.sort(steps);
    int[][] neighbours = new int[steps.length][];
    for (int i = 0; i < steps.length; i++) {
      IntArrayList own = new IntArrayList();
      forNeighbours(steps[i], other -> own.add(Arrays.binarySearch(steps, other)));
      neighbours[i] = own.toArray();
    }
    int[] found = Arrays.stream(steps).map(step -> colours[step]).toArray();
    long work = Math.min(MOST_TABU_WORK / colours.length, TABU_WORK_PER_STEP) * steps.length;
    for (int palette = Arrays.stream(found).max().orElseThrow();
        found != null && palette >= least;
        palette--) {
      TabuColouring tabu = new TabuColouring(neighbours, found, palette);
      found = tabu.search(work, deadline);
      work -= tabu.work();
      for (int i = 0; found != null && i < steps.length; i++) {
        colours[steps[i]] = found[i];
      }
    }
  }

  /** The size of a clique that grows greedily from a step. */
  private int clique(int start) {
    IntArrayList members = new IntArrayList();
    forNeighbours(
        start,
        other -> {
          boolean fits = members.size() < MOST_COLOURS;
          for (int i = 0; fits && i < members.size(); i++) {
            fits = graph.hasEdge(Math.min(other, members.get(i)), Math.max(other, members.get(i)));
          }
          if (fits) {
            members.add(other);
          }
        });
    return members.size() + 1;
  }

  /**
   * Colours a component from a random step on, unless that takes more than {@code most} colours.
   */
  private boolean saturate(IntArrayList component, int most) {
    for (int i = 0; i < component.size(); i++) {
      colours[component.get(i)] = -1;
      seen[component.get(i)] = 0;
    }
    // A step is queued anew whenever it sees one more colour, and the older entries go stale.
    List<IntArrayDeque> bySaturation = new ArrayList<>(List.of(new IntArrayDeque()));
    bySaturation.get(0).addLast(component.get(random.nextInt(component.size())));
    for (int top = 0; top >= 0; ) {
      if (bySaturation.get(top).isEmpty()) {
        top--;
        continue;
      }
      int step = bySaturation.get(top).removeFirst();
      if (colours[step] < 0) {
        colours[step] = Math.min(MOST_COLOURS, Long.numberOfTrailingZeros(~seen[step]));
        if (colours[step] >= most) {
          return false;
        }
        forNeighbours(step, other -> see(other, 1L << colours[step], bySaturation));
        top = bySaturation.size() - 1;
      }
    }
    return true;
  }

  private void see(int step, long colour, List<IntArrayDeque> bySaturation) {
    if (colours[step] < 0 && (seen[step] & colour) == 0) {
      seen[step] |= colour;
      if (Long.bitCount(seen[step]) == bySaturation.size()) {
        bySaturation.add(new IntArrayDeque());
      }
      bySaturation.get(Long.bitCount(seen[step])).addLast(step);
    }
  }
}
