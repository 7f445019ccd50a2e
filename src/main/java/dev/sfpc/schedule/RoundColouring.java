package dev.sfpc.schedule;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.limits.Deadline;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts steps into few rounds, so that those of one round fit into every resource together. That is
 * the colouring of a hypergraph, whose edges are the resources that a few steps contend for.
 */
final class RoundColouring {
  /** A resource with more takers is a queue, which the list scheduler serves well enough. */
  private static final int MOST_TAKERS = 32;

  /** The work of tabu search, for each pair of rivals and at most for a whole plan. */
  private static final long WORK_PER_PAIR = 400;

  private static final long MOST_WORK = 60_000_000;

  private static final int[] NONE = {};

  final Project project;

  /** For each resource that is contended for, the uses that take from it. */
  final int[][] takers;

  final long[] capacities;

  /** For each step, its index within its connected component. */
  final int[] places;

  private final long workPerPair;

  private RoundColouring(Project project, double[] room) {
    this.project = project;
    capacities = Arrays.stream(room).mapToLong(Math::round).toArray();
    takers = new int[room.length][];
    Arrays.setAll(takers, this::findTakers);
    places = new int[project.size()];
    Arrays.fill(places, -1);
    long pairs = Arrays.stream(takers).mapToLong(uses -> (long) uses.length * uses.length).sum();
    workPerPair = Math.min(WORK_PER_PAIR, MOST_WORK / Math.max(1, pairs));
  }

  /** The round of each step, from 0; null if nothing is contended for. */
  static int @Nullable [] rounds(Project project, double[] capacities, Deadline deadline) {
    RoundColouring whole = new RoundColouring(project, capacities);
    if (Arrays.stream(whole.takers).allMatch(uses -> uses.length == 0)) {
      return null;
    }
    ConflictColouring pairs = ConflictColouring.of(whole, deadline);
    int[] rounds = new int[project.size()];
    for (int step = 0; step < rounds.length; step++) {
      int[] steps = whole.places[step] < 0 ? whole.component(step) : NONE;
      if (steps.length > 1) {
        int[] found = whole.colour(steps, pairs, deadline);
        for (int i = 0; i < steps.length; i++) {
          rounds[steps[i]] = found[i];
        }
      }
    }
    return rounds;
  }

  /** The rivals of a use, itself among them; none unless it takes from a contended resource. */
  int[] rivals(int use) {
    return project.takes[use] > 0 ? takers[project.resourceOf[use]] : NONE;
  }

  /**
   * Tries for the fewest rounds that there can be, and failing that takes rounds away one by one.
   * Where a system was laid out to allow the fewest, they are often easier to find than a few more.
   */
  private int[] colour(int[] steps, ConflictColouring pairs, Deadline deadline) {
    int[] hints = Arrays.stream(steps).map(pairs::colour).toArray();
    int[] best = new TabuColouring(this, steps, hints, ConflictColouring.MOST_COLOURS).colours();
    int least =
        Arrays.stream(steps)
            .map(step -> Math.max(pairs.clique(step), fewestRounds(step)))
            .max()
            .orElseThrow();
    long work =
        workPerPair
            * Arrays.stream(steps)
                .flatMap(
                    step -> IntStream.range(project.firstUse[step], project.firstUse[step + 1]))
                .mapToLong(use -> rivals(use).length)
                .sum();
    if (highest(best) > least) {
      TabuColouring bold = new TabuColouring(this, steps, best, least);
      if (bold.search(work / 2, deadline)) {
        return bold.colours();
      }
      work -= bold.work();
    }
    while (highest(best) >= least) {
      TabuColouring tabu = new TabuColouring(this, steps, best, highest(best));
      if (!tabu.search(work, deadline)) {
        break;
      }
      work -= tabu.work();
      best = tabu.colours();
    }
    return best;
  }

  private int fewestRounds(int step) {
    int fewest = 1;
    for (int use = project.firstUse[step]; use < project.firstUse[step + 1]; use++) {
      int[] rivals = rivals(use);
      if (rivals.length > 0 && rivals[0] == use) {
        fewest =
            Math.max(
                fewest,
                (int) Math.ceil(taken(rivals) / (double) capacities[project.resourceOf[use]]));
      }
    }
    return fewest;
  }

  private int[] component(int start) {
    IntArrayList steps = IntArrayList.from(start);
    places[start] = 0;
    for (int i = 0; i < steps.size(); i++) {
      for (int use = project.firstUse[steps.get(i)];
          use < project.firstUse[steps.get(i) + 1];
          use++) {
        for (int rival : rivals(use)) {
          if (places[project.stepOf[rival]] < 0) {
            places[project.stepOf[rival]] = steps.size();
            steps.add(project.stepOf[rival]);
          }
        }
      }
    }
    return steps.toArray();
  }

  private int[] findTakers(int resource) {
    int count = 0;
    for (int use : project.uses[resource]) {
      count += project.takes[use] > 0 ? 1 : 0;
    }
    int[] found = new int[count > MOST_TAKERS ? 0 : count];
    for (int i = 0, filled = 0; filled < found.length; i++) {
      found[filled] = project.uses[resource][i];
      filled += project.takes[found[filled]] > 0 ? 1 : 0;
    }
    return taken(found) > (double) capacities[resource] ? found : NONE;
  }

  private double taken(int[] uses) {
    double total = 0;
    for (int use : uses) {
      total += (double) project.takes[use];
    }
    return total;
  }

  private static int highest(int[] colours) {
    return Arrays.stream(colours).max().orElseThrow();
  }
}
