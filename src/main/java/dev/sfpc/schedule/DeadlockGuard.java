package dev.sfpc.schedule;

import com.carrotsearch.hppc.IntArrayList;
import java.util.BitSet;
import java.util.function.IntConsumer;

/**
 * Lets a step take from a resource only if the rest of the plan can still run in its own order.
 * That is so if what it takes comes back by steps that nothing can hold up, or if no earlier step
 * of the plan still has to take from that resource.
 */
final class DeadlockGuard {
  /** How many steps are followed to see whether something comes back. */
  private static final int HORIZON = 64;

  private final Project project;

  /** For each step, its predecessors that are not yet sure to run. */
  private final int[] awaited;

  private final BitSet takers = new BitSet();
  private final BitSet admitted = new BitSet();

  /** For each resource, the position in its uses of the first taker that has not been admitted. */
  private final int[] turns;

  private final long[] returned;
  private final IntArrayList unleashed = new IntArrayList();

  DeadlockGuard(Project project) {
    this.project = project;
    awaited = project.awaited();
    turns = new int[project.stocks.length];
    returned = new long[turns.length];
    for (int use = 0; use < project.takes.length; use++) {
      if (project.takes[use] > 0) {
        takers.set(project.stepOf[use]);
      }
    }
    for (int step = 0; step < project.size(); step++) {
      if (project.fixed.predecessors(step).length == 0 && !takers.get(step)) {
        unleash(step, Integer.MAX_VALUE);
      }
    }
  }

  /**
   * Whether a step may start. If so, {@code onTurn} hears of the steps whose turn has then come.
   */
  boolean admit(int step, IntConsumer onTurn) {
    if (!takers.get(step)) {
      return true;
    } else if (!isSafe(step)) {
      return false;
    }
    admitted.set(step);
    unleash(step, Integer.MAX_VALUE);
    for (int use = project.firstUse[step]; use < project.firstUse[step + 1]; use++) {
      int next = firstTaker(project.resourceOf[use]);
      if (next < project.size()) {
        onTurn.accept(next);
      }
    }
    return true;
  }

  private boolean isSafe(int step) {
    int followed = unleash(step, HORIZON);
    count(followed, 1);
    boolean safe = true;
    for (int use = project.firstUse[step]; use < project.firstUse[step + 1]; use++) {
      int resource = project.resourceOf[use];
      safe &= returned[resource] >= project.takes[use] || firstTaker(resource) == step;
    }
    count(followed, -1);
    for (int i = 0; i < followed; i++) {
      for (int later : project.fixed.successors(unleashed.get(i))) {
        awaited[later]++;
      }
    }
    return safe;
  }

  private void count(int followed, int sign) {
    for (int i = 0; i < followed; i++) {
      int step = unleashed.get(i);
      for (int use = project.firstUse[step]; use < project.firstUse[step + 1]; use++) {
        returned[project.resourceOf[use]] += sign * project.gives[use];
      }
    }
  }

  /** Follows the steps that are sure to run once this one does, and says how many it followed. */
  private int unleash(int step, int most) {
    unleashed.elementsCount = 0;
    unleashed.add(step);
    int followed = 0;
    while (followed < unleashed.size() && followed < most) {
      for (int later : project.fixed.successors(unleashed.get(followed++))) {
        if (--awaited[later] == 0 && !takers.get(later)) {
          unleashed.add(later);
        }
      }
    }
    return followed;
  }

  private int firstTaker(int resource) {
    int[] uses = project.uses[resource];
    while (turns[resource] < uses.length) {
      int use = uses[turns[resource]];
      if (project.takes[use] > 0 && !admitted.get(project.stepOf[use])) {
        return project.stepOf[use];
      }
      turns[resource]++;
    }
    return project.size();
  }
}
