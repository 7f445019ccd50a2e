package dev.sfpc.search.classical;

import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.Progress;

/** Counts work. Budgets are set in work rather than time, so that results are repeatable. */
public final class Effort {
  private static final long CHECK_INTERVAL = 1 << 17;

  private final Deadline deadline;
  private final Progress progress;
  private final long limit;
  private long spent;
  private long nextCheck;

  /** Ends the search once the overall limit is passed. */
  public static final class Exhausted extends RuntimeException {
    private Exhausted() {
      super(null, null, false, false);
    }
  }

  public Effort(Deadline deadline, Progress progress, long limit) {
    this.deadline = deadline;
    this.progress = progress;
    this.limit = limit;
  }

  public void spend(long units) {
    spent += units;
    if (spent > nextCheck) {
      deadline.check();
      if (spent > limit) {
        throw new Exhausted();
      }
      nextCheck = Math.min(limit, spent + CHECK_INTERVAL);
    }
  }

  public long spent() {
    return spent;
  }

  public long left() {
    return limit - spent;
  }

  public void report(String activity, long done, long total) {
    progress.report(activity, done, total);
  }
}
