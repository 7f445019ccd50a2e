package dev.sfpc.translators.downward;

import java.util.List;

/** The planner could not be run, or did not do its job. The message ends with its log. */
public final class PlannerFailed extends RuntimeException {
  public PlannerFailed(String reason, List<String> log) {
    super(
        log.isEmpty()
            ? reason
            : reason + "\nthe end of the planner's log:\n  " + String.join("\n  ", log));
  }

  PlannerFailed(String reason) {
    this(reason, List.of());
  }
}
