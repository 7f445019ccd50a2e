package dev.sfpc.schedule;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.check.order.Listing;
import dev.sfpc.check.order.Precedence;
import dev.sfpc.limits.Deadline;

/**
 * Turns resources into edges, after Policella and others: goes through one sequence, and makes each
 * step that takes tokens wait for the steps that gave them. No step then starts later than in the
 * schedule that the sequence came from.
 */
final class Chaining {
  private final Project project;
  private final int[][] predecessors;
  private final long[] ends;
  private final long[] stocks;

  /** For each use, the tokens that it has given and that no step has taken yet. */
  private final long[] spare;

  private final long[] givenAt;
  private final SkewHeaps givers;
  private final IntArrayList awaited = new IntArrayList();

  /** For each step, one more than the last step that was found to wait for it. */
  private final int[] awaitedBy;

  private final IntArrayList sequence;

  /** The sequence keeps the fixed order, and overdraws no resource. */
  Chaining(Project project, IntArrayList sequence, Deadline deadline) {
    this.project = project;
    this.sequence = sequence;
    predecessors = new int[project.size()][];
    ends = new long[project.size()];
    awaitedBy = new int[project.size()];
    stocks = project.stocks.clone();
    spare = new long[project.gives.length];
    givenAt = new long[spare.length];
    givers = new SkewHeaps(stocks.length, givenAt);
    for (int i = 0; i < sequence.size(); i++) {
      deadline.check();
      place(sequence.get(i));
    }
  }

  Timetable timetable() {
    return new Timetable(sequence, ends);
  }

  /** The order in the numbering of the sequence. */
  Listing listing() {
    int[] ids = new int[sequence.size()];
    for (int id = 0; id < ids.length; id++) {
      ids[sequence.get(id)] = id;
    }
    return new Listing(Precedence.renumbered(step -> predecessors[step], ids), sequence.toArray());
  }

  private void place(int step) {
    predecessors[step] = project.fixed.predecessors(step);
    if (project.firstUse[step] < project.firstUse[step + 1]) {
      awaited.elementsCount = 0;
      for (int earlier : predecessors[step]) {
        await(earlier, step);
      }
      for (int use = project.firstUse[step]; use < project.firstUse[step + 1]; use++) {
        take(use, step);
      }
      predecessors[step] = awaited.toArray();
    }
    for (int earlier : predecessors[step]) {
      ends[step] = Math.max(ends[step], ends[earlier]);
    }
    ends[step] += project.durations[step];
    for (int use = project.firstUse[step]; use < project.firstUse[step + 1]; use++) {
      if (project.gives[use] > 0) {
        spare[use] = project.gives[use];
        givenAt[use] = ends[step];
        givers.push(project.resourceOf[use], use);
      }
    }
  }

  // Best is a token that costs no new edge, and then the one that is free soonest.
  private void take(int use, int step) {
    int resource = project.resourceOf[use];
    long wanted = takeFromAwaited(resource, project.takes[use], step);
    long stocked = Math.min(wanted, stocks[resource]);
    stocks[resource] -= stocked;
    wanted -= stocked;
    while (wanted > 0) {
      int giver = givers.peek(resource);
      if (spare[giver] > 0) {
        await(project.stepOf[giver], step);
        wanted = draw(giver, wanted);
      } else {
        givers.pop(resource);
      }
    }
  }

  private long takeFromAwaited(int resource, long tokens, int step) {
    long wanted = tokens;
    int[] uses = project.uses[resource];
    if (uses.length < awaited.size()) {
      for (int i = 0; i < uses.length && wanted > 0; i++) {
        wanted = awaitedBy[project.stepOf[uses[i]]] == step + 1 ? draw(uses[i], wanted) : wanted;
      }
      return wanted;
    }
    for (int i = 0; i < awaited.size() && wanted > 0; i++) {
      int giver = project.use(awaited.get(i), resource);
      wanted = giver < 0 ? wanted : draw(giver, wanted);
    }
    return wanted;
  }

  /** Says how many tokens are still wanted. */
  private long draw(int giver, long wanted) {
    long drawn = Math.min(wanted, spare[giver]);
    spare[giver] -= drawn;
    return wanted - drawn;
  }

  private void await(int earlier, int step) {
    if (awaitedBy[earlier] != step + 1) {
      awaitedBy[earlier] = step + 1;
      awaited.add(earlier);
    }
  }
}
