package dev.sfpc.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.check.order.Claim;
import dev.sfpc.check.order.Listing;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.GroundVariable;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.limits.Deadline;
import dev.sfpc.schedule.Parallelizer;
import dev.sfpc.source.Sources;
import dev.sfpc.source.Span;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class SasReplayTest {
  private final Operator open = operator("open door", Conditions.TRUE, 0, 1);
  private final Operator left = operator("enter left", Conditions.is(0, 2, 1), 1, 1);
  private final Operator right = operator("enter right", Conditions.is(0, 2, 1), 2, 1);
  private final Operator close = operator("close door", Conditions.TRUE, 0, 0);
  private final GroundTask task =
      new GroundTask(
          Collections.nCopies(
              3,
              new GroundVariable("v", List.of(Value.Bool.FALSE, Value.Bool.TRUE), 0, null, null)),
          List.of(open, left, right, close),
          List.of(),
          List.of(new Rule(Conditions.is(2, 2, 1), new Span(Sources.of("task.sas", "2 1"), 0, 3))));

  @Test
  void keepsNamesAndCosts() {
    StepGraph workflow =
        ((Verdict.Accepted) SasReplay.sequential(task, List.of(open, right))).workflow();

    assertThat(workflow.steps())
        .extracting(PlannedStep::path)
        .containsExactly("open door", "enter right");
    assertThat(workflow.cost()).isEqualTo(6);
    assertThat(workflow.verbatimNames()).isTrue();
  }

  @Test
  void refusesWhatIsNoPlan() {
    assertThat(((Verdict.Rejected) SasReplay.sequential(task, List.of(open, close, right))).step())
        .isEqualTo(2);
    assertThat(((Verdict.Rejected) SasReplay.sequential(task, List.of(open, left))).step())
        .isEqualTo(Verdict.Rejected.NO_STEP);
  }

  @Test
  void readersRunSideBySideBetweenTwoWriters() {
    assertThat(((Verdict.Accepted) prove(schedule())).workflow().steps())
        .extracting(PlannedStep::predecessors)
        .containsExactly(List.of(), List.of(0), List.of(0), List.of(1, 2));
  }

  @Test
  void theProofNeedsEveryEdge() {
    Listing whole = schedule();

    assertThat(prove(whole.with(whole.order().without(2, 3, Deadline.never()))))
        .isInstanceOf(Verdict.Unproved.class);
  }

  private Listing schedule() {
    List<Claim> claims = SasReplay.claims(task, List.of(open, left, right, close));
    return Parallelizer.schedule(new int[] {1, 1, 1, 1}, claims, Deadline.never()).listing();
  }

  private Verdict prove(Listing listing) {
    return SasReplay.prove(task, List.of(open, left, right, close), listing, Deadline.never());
  }

  private static Operator operator(String name, Condition condition, int variable, int value) {
    return new Operator(
        new Operator.SasOrigin(name), 3, condition, List.of(new Assignment(variable, value)));
  }
}
