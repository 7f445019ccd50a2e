package dev.sfpc.execute;

import dev.sfpc.execute.StepStatus.StepProgress;
import dev.sfpc.render.steps.Steps;
import dev.sfpc.source.Printable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended.
 *
 * @param steps those of its last workflow
 * @param results one per step
 * @param causes what stopped it, beside the steps that failed, in lines
 * @param earlierSteps how many steps were done under the workflows before the last
 */
public record ExecutionReport(
    Ending outcome,
    List<StepContext> steps,
    List<StepStatus> results,
    @Nullable Path journal,
    List<String> causes,
    int newPlans,
    int earlierSteps) {
  private static final int NAMED_PER_STATE = 8;

  /** The ways in which a run can end. */
  public enum Ending {
    DONE,
    FAILED,
    INTERRUPTED,
    DRIFTED,
    DECLINED
  }

  /** What is done, failed and left, and how to go on: lines for a terminal. */
  public List<String> summary() {
    if (outcome == Ending.DONE) {
      int skipped = with(StepProgress.SKIPPED).size();
      String ran = "Done: " + Steps.count(earlierSteps + steps.size() - skipped);
      String plans =
          newPlans == 0 ? "" : ", with " + newPlans + (newPlans == 1 ? " new plan" : " new plans");
      return List.of(ran + plans + (skipped == 0 ? "." : ", and " + skipped + " skipped."));
    } else if (outcome == Ending.DECLINED) {
      return List.of("Declined: nothing was run.");
    }
    List<String> lines = new ArrayList<>(causes);
    int doubts = with(StepProgress.IN_DOUBT).size();
    lines.add(
        (outcome == Ending.INTERRUPTED ? "Interrupted: " : "Stopped: ")
            + (with(StepProgress.DONE).size() + " of " + Steps.count(steps.size()) + " done, ")
            + (with(StepProgress.FAILED).size()
                + " failed, "
                + (doubts == 0 ? "" : doubts + " in doubt, ")
                + with(StepProgress.LEFT).size()
                + " left."));
    for (StepProgress state : StepProgress.values()) {
      describe(state, lines);
    }
    if (journal != null) {
      lines.add("Go on with --resume; the journal is " + Printable.of(journal.toString()));
    }
    return lines;
  }

  private void describe(StepProgress state, List<String> lines) {
    List<StepContext> some = with(state);
    String heading = "  " + state.name().toLowerCase(Locale.ROOT).replace('_', ' ') + ": ";
    if (state == StepProgress.FAILED || state == StepProgress.IN_DOUBT) {
      some.forEach(
          step -> lines.add(heading + step.label() + ": " + results.get(step.index()).reason()));
    } else if (!some.isEmpty()) {
      lines.add(heading + Steps.some(some, NAMED_PER_STATE, StepContext::label));
    }
  }

  private List<StepContext> with(StepProgress state) {
    return steps.stream().filter(step -> results.get(step.index()).state() == state).toList();
  }
}
