package dev.sfpc.schedule;

import com.carrotsearch.hppc.IntArrayList;

/** One attempt at a schedule. */
final class Timetable {
  /** The end of a step that waits for good. */
  static final long BLOCKED = Long.MAX_VALUE;

  /** The steps that came to run, in the order of their starts. */
  final IntArrayList steps;

  final long[] ends;

  Timetable(IntArrayList steps, long[] ends) {
    this.steps = steps;
    this.ends = ends;
  }

  boolean isComplete() {
    return steps.size() == ends.length;
  }
}
