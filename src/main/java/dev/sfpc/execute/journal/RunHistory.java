package dev.sfpc.execute.journal;

import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What a journal says.
 *
 * @param source what the run was made from, as {@link JournalPlace} names it; empty if not told
 * @param workflow null if the journal ends before it, and so before any step
 * @param newPlan the last workflow that replaced it; null if none did
 * @param changes in order, the events that tell how the state changed
 * @param latest by step of the last workflow, its last event; a step that never started has none
 * @param undone whether a way back from the run has begun to run
 * @param soundBytes the length of the part that was read
 * @param torn whether a last line, cut short by a crash, follows that part
 * @param damage why the rest cannot be read, if it is worse than that
 */
public record RunHistory(
    String source,
    @Nullable StepGraph workflow,
    @Nullable StepGraph newPlan,
    List<StepTransition> changes,
    SortedMap<Integer, AttemptEvent> latest,
    boolean undone,
    int soundBytes,
    boolean torn,
    @Nullable Problem damage) {
  /** The history of a journal that is not there. */
  public static final RunHistory ABSENT =
      new RunHistory(
          "", null, null, List.of(), Collections.emptySortedMap(), false, 0, false, null);

  /** A step's last event, and what tells the processes of its last attempt from all others. */
  public record AttemptEvent(Event event, String attempt) {
    public boolean isSettled() {
      return event == Event.DONE || event == Event.SKIPPED;
    }

    public boolean isInDoubt() {
      return event == Event.STARTED || event == Event.RUNNING || event == Event.ENDED;
    }
  }

  /**
   * A step that was settled, or values that were observed.
   *
   * @param step null unless the event is about one
   * @param state null for a step of a run that was not observed
   */
  public record StepTransition(
      Event event, int index, @Nullable PlannedStep step, @Nullable SourceFile state) {}

  /** The workflow that the run was last following. */
  public @Nullable StepGraph current() {
    return newPlan != null ? newPlan : workflow;
  }

  public boolean isObserved() {
    return changes.stream().anyMatch(change -> change.state() != null);
  }

  public long settled() {
    return latest.values().stream().filter(AttemptEvent::isSettled).count();
  }

  /** Whether some step started, and not every step is done. */
  public boolean isUnfinished() {
    StepGraph current = current();
    return current != null
        && (newPlan != null || !latest.isEmpty())
        && settled() < current.steps().size();
  }
}
