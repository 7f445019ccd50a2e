package dev.sfpc.eval.store;

import dev.sfpc.limits.Deadline;

/** Counts work, which unlike time is the same on every run, and heeds the deadline on the way. */
public final class WorkMeter {
  private static final long BETWEEN_CHECKS = 1 << 14;

  private final Deadline deadline;
  private long spent;
  private long nextCheck;

  public WorkMeter(Deadline deadline) {
    this.deadline = deadline;
  }

  /** A unit is about one evaluation of a small formula. */
  public void spend(long units) {
    spent += units;
    if (spent >= nextCheck) {
      nextCheck = spent + BETWEEN_CHECKS;
      deadline.check();
    }
  }

  public long spent() {
    return spent;
  }
}
