package dev.sfpc.search;

import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.Progress;

/**
 * How to search.
 *
 * @param optimal whether the plan must have the least cost
 * @param workLimit a bound on counted work, which unlike time is the same on every run; a unit is
 *     about one visit of a condition, and a second holds some tens of millions
 */
public record SearchOptions(boolean optimal, Deadline deadline, Progress progress, long workLimit) {
  public static final long UNLIMITED = Long.MAX_VALUE;

  /** A search with no limits, which reports to nobody. */
  public static SearchOptions unbounded(boolean optimal) {
    return new SearchOptions(optimal, Deadline.never(), Progress.SILENT, UNLIMITED);
  }
}
