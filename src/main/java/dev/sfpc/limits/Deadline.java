package dev.sfpc.limits;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** The time that a piece of work may take. Long loops call {@link #check} as they go. */
public final class Deadline {
  private static final Deadline NEVER = new Deadline(0, Long.MAX_VALUE);

  private final long startNanos;
  private final long allowedNanos;

  private Deadline(long startNanos, long allowedNanos) {
    this.startNanos = startNanos;
    this.allowedNanos = allowedNanos;
  }

  public static Deadline never() {
    return NEVER;
  }

  public static Deadline after(Duration allowed) {
    return allowed.toDays() > 100 * 365
        ? NEVER
        : new Deadline(System.nanoTime(), allowed.toNanos());
  }

  /** The time left, never negative; empty where there is no limit. */
  public Optional<Duration> remaining() {
    return allowedNanos == Long.MAX_VALUE
        ? Optional.empty()
        : Optional.of(
            Duration.ofNanos(Math.max(0, allowedNanos - (System.nanoTime() - startNanos))));
  }

  /**
   * Returns only if the work may go on.
   *
   * @throws LimitReached once the time has passed
   * @throws CancellationException if this thread was interrupted; its flag stays set
   */
  public void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    if (allowedNanos != Long.MAX_VALUE && System.nanoTime() - startNanos > allowedNanos) {
      throw new LimitReached(LimitReached.Cause.TIME);
    }
  }
}
