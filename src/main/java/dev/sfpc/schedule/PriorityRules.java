package dev.sfpc.schedule;

import dev.sfpc.limits.Deadline;
import java.util.Arrays;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Estimates how urgent each step is. Each rule gives ranks, of which the lowest goes first. */
final class PriorityRules {
  /** How far along a chain the step that gives tokens back is looked for. */
  private static final int HORIZON = 32;

  /** Ranks are integers, so estimates are kept in this many parts of a unit of time. */
  private static final double GRAIN = 1024;

  private final Project project;

  /** The length of the longest chain that starts with each step. */
  private final long[] tails;

  /** The most tokens that each resource can have at once, about. */
  private final double[] capacities;

  /** For each use, how long it keeps the whole resource busy: its share, times its time. */
  private final double[] loads;

  PriorityRules(Project project) {
    this.project = project;
    tails = new long[project.size()];
    int[] next = new int[project.size()];
    for (int step = project.size() - 1; step >= 0; step--) {
      next[step] = -1;
      for (int later : project.fixed.successors(step)) {
        next[step] = next[step] < 0 || tails[later] > tails[next[step]] ? later : next[step];
      }
      tails[step] = project.durations[step] + (next[step] < 0 ? 0 : tails[next[step]]);
    }
    capacities = new double[project.stocks.length];
    loads = new double[project.takes.length];
    for (int resource = 0; resource < capacities.length; resource++) {
      measure(resource, next);
    }
  }

  /** About the least length of any schedule: the longest chain, or the busiest resource's load. */
  long estimate() {
    double least = (double) Arrays.stream(tails).max().orElse(0);
    for (int[] uses : project.uses) {
      double load = 0;
      for (int use : uses) {
        load += loads[use];
      }
      least = Math.max(least, load);
    }
    return (long) Math.ceil(least - 1 / GRAIN);
  }

  /** The longest remaining chain first. */
  long[] longestTail() {
    return rank(new double[project.size()]);
  }

  /** The same, counting the time that the less urgent steps will keep a step's resources busy. */
  long[] longestQueue(boolean addedUp) {
    double[] queues = new double[project.size()];
    double[] behind = new double[capacities.length];
    SkewHeaps byTail = new SkewHeaps(1, tails);
    for (int step = 0; step < queues.length; step++) {
      byTail.push(0, step);
    }
    for (int step = byTail.pop(0); step != SkewHeaps.EMPTY; step = byTail.pop(0)) {
      for (int use = project.firstUse[step]; use < project.firstUse[step + 1]; use++) {
        double queue = project.takes[use] == 0 ? 0 : behind[project.resourceOf[use]];
        queues[step] = addedUp ? queues[step] + queue : Math.max(queues[step], queue);
        behind[project.resourceOf[use]] += loads[use];
      }
    }
    return rank(queues);
  }

  /** The same as {@link #longestTail}, with a lead for the steps that are hard to fit in. */
  long[] greatestDemand() {
    double[] leads = new double[project.size()];
    for (int use = 0; use < loads.length; use++) {
      int step = project.stepOf[use];
      leads[step] += estimateShare(use) * tails[step] * HORIZON;
    }
    return rank(leads);
  }

  /** Steps that contend with each other go round by round. Null if there are no such steps. */
  long @Nullable [] byColour(Deadline deadline) {
    int[] colours = RoundColouring.rounds(project, capacities, deadline);
    if (colours == null) {
      return null;
    }
    double round = (double) Arrays.stream(tails).max().orElse(0) + 1;
    return rank(Arrays.stream(colours).mapToDouble(colour -> -colour * round).toArray());
  }

  /** Ranks that differ from the given ones by chance, within a share of each step's tail. */
  long[] shaken(long[] ranks, Random random) {
    double share = random.nextDouble();
    long[] shaken = new long[ranks.length];
    Arrays.setAll(
        shaken, step -> ranks[step] - (long) (GRAIN * share * random.nextDouble() * tails[step]));
    return shaken;
  }

  private long[] rank(double[] leads) {
    long[] ranks = new long[leads.length];
    Arrays.setAll(ranks, step -> -(long) (GRAIN * (tails[step] + leads[step])));
    return ranks;
  }

  private double estimateShare(int use) {
    return project.takes[use] / capacities[project.resourceOf[use]];
  }

  private void measure(int resource, int[] next) {
    double capacity = (double) project.stocks[resource];
    long largest = 1;
    for (int use : project.uses[resource]) {
      capacity += (double) project.gives[use];
      largest = Math.max(largest, project.takes[use]);
      int taker = project.stepOf[use];
      int giver = project.takes[use] == 0 ? -1 : giverAfter(taker, resource, next);
      if (giver >= 0) {
        capacity -=
            (double) Math.min(project.takes[use], project.gives[project.use(giver, resource)]);
        loads[use] = (double) (tails[taker] - tails[giver] + project.durations[giver]);
      }
    }
    capacities[resource] = Math.max(capacity, (double) largest);
    for (int use : project.uses[resource]) {
      loads[use] *= estimateShare(use);
    }
  }

  /** The first step on the longest chain from a taker that gives to the resource, or -1. */
  private int giverAfter(int taker, int resource, int[] next) {
    int step = taker;
    for (int i = 0; i < HORIZON && step >= 0; i++, step = next[step]) {
      int use = project.use(step, resource);
      if (use >= 0 && project.gives[use] > 0) {
        return step;
      }
    }
    return -1;
  }

  /** Ranks for the mirrored problem: what ends last in the timetable goes first there. */
  static long[] mirroring(Timetable timetable) {
    long[] ends = timetable.ends;
    long[] ranks = new long[ends.length];
    Arrays.setAll(ranks, step -> -(long) (GRAIN * (double) ends[ends.length - 1 - step]));
    return ranks;
  }
}
