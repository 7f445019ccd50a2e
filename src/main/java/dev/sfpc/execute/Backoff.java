package dev.sfpc.execute;

import dev.sfpc.limits.Deadline;
import java.time.Duration;

/** Pauses that double, up to a longest one. The first is over at once. */
final class Backoff {
  private final Duration longest;
  private Duration next;
  private Deadline pause = Deadline.after(Duration.ZERO);

  Backoff(Duration first, Duration longest) {
    this.next = first;
    this.longest = longest;
  }

  /** Starts the next pause, and returns its length. */
  Duration pause() {
    Duration length = next;
    pause = Deadline.after(length);
    next = length.multipliedBy(2).compareTo(longest) < 0 ? length.multipliedBy(2) : longest;
    return length;
  }

  boolean isOver() {
    return hasPassed(pause);
  }

  static boolean hasPassed(Deadline deadline) {
    return deadline.remaining().filter(Duration::isZero).isPresent();
  }
}
