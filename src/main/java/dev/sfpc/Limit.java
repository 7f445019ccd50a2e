package dev.sfpc;

import dev.sfpc.limits.LimitReached;

/** Why work was given up. None of these says whether a plan exists. */
public enum Limit {
  /** The time-out passed. */
  TIME,
  /** The heap was used up, or the external planner's memory. */
  MEMORY,
  /** The search stopped with neither a plan nor a proof that there is none. */
  INCOMPLETE_SEARCH;

  static Limit of(LimitReached.Cause cause) {
    return switch (cause) {
      case TIME -> TIME;
      case MEMORY -> MEMORY;
      case INCOMPLETE_SEARCH -> INCOMPLETE_SEARCH;
    };
  }
}
