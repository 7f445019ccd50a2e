package dev.sfpc.schedule;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.check.order.Precedence;
import dev.sfpc.limits.Deadline;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The parallel schedule generation scheme: goes forward in time, and starts each step as soon as
 * its predecessors have ended and its resources suffice, the most urgent first.
 */
final class ListScheduler {
  /** How many vain tries each step that starts pays for. Past that, few waiting steps are tried. */
  private static final int TRIES_PER_STEP = 64;

  private static final int FREE_TRIES = 200_000;

  /** Those of two steps that exclude each other, and of the two that give their token back. */
  private static final int FEWEST_USES = 4;

  private static final int NONE = SkewHeaps.EMPTY;

  /** How steps are let go. */
  enum Pace {
    /** Each step starts as soon as it can. */
    EAGER,
    /** The same, unless it might block others for good. */
    GUARDED,
    /** One step at a time, so that none slips in before a more urgent one that has to wait. */
    SERIAL
  }

  private final Project project;
  private final @Nullable DeadlockGuard guard;
  private final boolean serial;
  private final int[] awaited;
  private final long[] levels;
  private final long[] ends;

  /** For each resource the steps that wait for it, and last the steps to try now. */
  private final SkewHeaps queues;

  private final int agenda;
  private final SkewHeaps running;

  /** For a step on the agenda, the resource whose next waiting step is to be tried after it. */
  private final int[] wokenBy;

  /** Pairs of a resource and a step that did not fit what is left of it at this moment. */
  private final LongArrayList misfits = new LongArrayList();

  /** Resources whose waiting steps were not all tried. */
  private final BitSet neglected = new BitSet();

  /** Steps that the guard has held back. */
  private final BitSet deferred = new BitSet();

  private final IntArrayList started = new IntArrayList();
  private long tries = FREE_TRIES;
  private long now;

  private ListScheduler(Project project, long[] ranks, Pace pace) {
    this.project = project;
    serial = pace == Pace.SERIAL;
    guard = pace == Pace.GUARDED ? new DeadlockGuard(project) : null;
    awaited = project.awaited();
    levels = project.stocks.clone();
    ends = new long[project.size()];
    Arrays.fill(ends, Timetable.BLOCKED);
    agenda = levels.length;
    queues = new SkewHeaps(agenda + 1, ranks);
    running = new SkewHeaps(1, ends);
    wokenBy = new int[project.size()];
    Arrays.fill(wokenBy, NONE);
  }

  /**
   * A schedule in which steps of lower rank go first. Steps may come to block each other, which
   * only a guarded one rules out, and only if the plan's own order is a solution.
   */
  static Timetable schedule(Project project, long[] ranks, Pace pace, Deadline deadline) {
    Timetable found = new ListScheduler(project, ranks, pace).run(deadline);
    return pace == Pace.SERIAL && found.isComplete()
        ? new Chaining(project, found.steps, deadline).timetable()
        : found;
  }

  private Timetable run(Deadline deadline) {
    for (int step = 0; step < project.size(); step++) {
      if (awaited[step] == 0) {
        queues.push(agenda, step);
      }
    }
    while (true) {
      deadline.check();
      tryAgenda();
      int next = running.peek(0);
      if (next != NONE) {
        advanceTo(ends[next]);
      } else if (neglected.isEmpty()) {
        return new Timetable(started, ends);
      } else {
        neglected.stream().forEach(this::wake);
        neglected.clear();
      }
    }
  }

  private void advanceTo(long time) {
    now = time;
    IntArrayList replenished = new IntArrayList();
    while (running.peek(0) != NONE && ends[running.peek(0)] == now) {
      int step = running.pop(0);
      for (int use = project.firstUse[step]; use < project.firstUse[step + 1]; use++) {
        levels[project.resourceOf[use]] += project.gives[use];
        if (project.gives[use] > 0 && queues.peek(project.resourceOf[use]) != NONE) {
          replenished.add(project.resourceOf[use]);
        }
      }
      for (int later : project.fixed.successors(step)) {
        if (--awaited[later] == 0) {
          queues.push(agenda, later);
        }
      }
    }
    for (int i = 0; i < replenished.size(); i++) {
      wake(replenished.get(i));
    }
    for (int step = deferred.nextSetBit(0);
        step >= 0 && tries > 0;
        step = deferred.nextSetBit(step)) {
      tries--;
      resume(step);
    }
  }

  private void tryAgenda() {
    while (queues.peek(agenda) != NONE && !(serial && running.peek(0) != NONE)) {
      int step = queues.pop(agenda);
      int source = wokenBy[step];
      wokenBy[step] = NONE;
      boolean began = tryToStart(step);
      tries += began ? TRIES_PER_STEP : -1;
      if (source == NONE || levels[source] == 0) {
        continue;
      }
      if (began || tries > 0 || running.peek(0) == NONE) {
        wake(source);
      } else {
        neglected.set(source);
      }
    }
    for (int i = 0; i < misfits.size(); i++) {
      queues.push(Precedence.first(misfits.get(i)), Precedence.second(misfits.get(i)));
    }
    misfits.elementsCount = 0;
    tries = Math.max(0, tries);
  }

  private void wake(int resource) {
    int step = queues.pop(resource);
    if (step != NONE) {
      wokenBy[step] = resource;
      queues.push(agenda, step);
    }
  }

  private void resume(int step) {
    if (deferred.get(step)) {
      deferred.clear(step);
      queues.push(agenda, step);
    }
  }

  private boolean tryToStart(int step) {
    int lacking = NONE;
    for (int use = project.firstUse[step]; use < project.firstUse[step + 1]; use++) {
      int resource = project.resourceOf[use];
      // The resource with the fewest users wakes the step least often in vain.
      if (project.takes[use] > levels[resource]
          && (lacking == NONE || project.uses[resource].length < project.uses[lacking].length)) {
        lacking = resource;
        if (project.uses[resource].length <= FEWEST_USES) {
          break;
        }
      }
    }
    if (lacking != NONE) {
      misfits.add(Precedence.pair(lacking, step));
      return false;
    } else if (guard != null && !guard.admit(step, this::resume)) {
      deferred.set(step);
      return false;
    }
    for (int use = project.firstUse[step]; use < project.firstUse[step + 1]; use++) {
      levels[project.resourceOf[use]] -= project.takes[use];
    }
    started.add(step);
    ends[step] = now + project.durations[step];
    running.push(0, step);
    return true;
  }
}
