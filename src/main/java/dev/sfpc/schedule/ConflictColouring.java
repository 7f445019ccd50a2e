package dev.sfpc.schedule;

import com.carrotsearch.hppc.IntArrayDeque;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.check.order.Precedence;
import dev.sfpc.limits.Deadline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;

/**
 * Sorts steps into few rounds so that no two in a round exclude each other, by Brélaz's DSATUR: the
 * next step to colour is the one whose neighbours have the most colours.
 */
final class ConflictColouring {

  /** How often to try for as few colours as a clique has steps. A vain try mostly ends early. */
  private static final int TRIES = 24;

  static final int MOST_COLOURS = Long.SIZE - 1;

  private final Precedence graph;
  private final int[] colours;
  private final int[] cliques;

  /** For each step, a bit for each colour that a neighbour has. */
  private final long[] seen;

  private final Random random = new Random(1);

  private ConflictColouring(Precedence graph) {
    this.graph = graph;
    colours = new int[graph.size()];
    cliques = new int[graph.size()];
    seen = new long[graph.size()];
  }

  static ConflictColouring of(RoundColouring whole, Deadline deadline) {
    Project project = whole.project;
    LongArrayList conflicts = new LongArrayList();
    for (int resource = 0; resource < whole.takers.length; resource++) {
      addConflicts(project, whole.takers[resource], whole.capacities[resource], conflicts);
    }
    ConflictColouring colouring = new ConflictColouring(Precedence.of(project.size(), conflicts));
    BitSet done = new BitSet();
    for (int step = 0; step < project.size(); step = done.nextClearBit(step)) {
      deadline.check();
      IntArrayList component = colouring.component(step, done);
      if (component.size() > 1) {
        colouring.colourAll(component);
      }
    }
    return colouring;
  }

  /** The colour of a step, from 0. */
  int colour(int step) {
    return colours[step];
  }

  /** A lower bound on the colours that the step's component needs; 0 for most of its steps. */
  int clique(int step) {
    return cliques[step];
  }

  private static void addConflicts(
      Project project, int[] takers, long capacity, LongArrayList conflicts) {
    for (int i = 0; i < takers.length; i++) {
      for (int j = i + 1; j < takers.length; j++) {
        if (project.takes[takers[i]] > capacity - project.takes[takers[j]]) {
          conflicts.add(Precedence.pair(project.stepOf[takers[i]], project.stepOf[takers[j]]));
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

  private void colourAll(IntArrayList component) {
    int least = 2;
    for (int i = 0; i < Math.min(TRIES, component.size()); i++) {
      least = Math.max(least, growClique(component.get(i)));
    }
    cliques[component.get(0)] = least;
    for (int i = 0; i < Math.min(TRIES, component.size()) && least < MOST_COLOURS; i++) {
      if (saturate(component, least)) {
        return;
      }
    }
    saturate(component, MOST_COLOURS + 1);
  }

  /** The size of a clique that grows greedily from a step. */
  private int growClique(int start) {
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
