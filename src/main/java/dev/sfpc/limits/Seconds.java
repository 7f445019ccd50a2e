package dev.sfpc.limits;

import java.math.BigDecimal;
import java.time.Duration;

/** Spans of time as messages give them. */
public final class Seconds {
  private Seconds() {}

  /** For example, {@code 0.25 s}. */
  public static String of(Duration span) {
    return BigDecimal.valueOf(span.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
  }
}
