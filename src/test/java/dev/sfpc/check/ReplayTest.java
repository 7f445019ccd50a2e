package dev.sfpc.check;

import static dev.sfpc.check.Fleets.client;
import static dev.sfpc.check.Fleets.servers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.LimitReached;
import dev.sfpc.source.Problem;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.testing.Tasks;
import dev.sfpc.workflow.PlannedStep;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReplayTest {
  private static final String PAIR = servers(2) + client(0, 0) + "\n";

  @Test
  void aStepListsItsOwnConditionAndEffectAndNoConstraint() {
    PlanningTask task = Fleets.task("", PAIR, "global { c0.server.up }");
    Value s1 = new Value.Ref("s1");

    assertThat(Plan.of(task, "c0.move s1", "s0.stop").sequential().steps())
        .containsExactly(
            new PlannedStep(
                "c0.move",
                Map.of("to", s1),
                Map.of(),
                Map.of("c0.server", s1),
                1,
                List.of("Client"),
                List.of()),
            new PlannedStep(
                "s0.stop",
                Map.of(),
                Map.of("s0.up", Value.Bool.TRUE),
                Map.of("s0.up", Value.Bool.FALSE),
                1,
                List.of("Server"),
                List.of()));
  }

  @Test
  void aConditionListsOnlyWhatMakesItTrue() {
    assertThat(condition("c0.server.version = 1"))
        .containsExactly("s1.up", "c0.server", "s0.version");
    assertThat(condition("if s0.zone = 1 then s0.version = 2")).containsExactly("s1.up", "s0.zone");
    assertThat(condition("if s0.zone = 0 then s0.up")).containsExactly("s1.up", "s0.up");
    assertThat(condition("exist (Server as s) { s.zone = 0 }")).containsExactly("s1.up", "s0.zone");
    assertThat(condition("exist (Server as s) = 2 { s.zone = 0 }"))
        .containsExactly("s1.up", "s0.zone", "s1.zone");
  }

  @Test
  void aConditionLeavesOutAQuantifierOverAWholeFleet() {
    for (int size : new int[] {100, 101}) {
      PlanningTask task = Fleets.task("forall (Server as s) { s.up }", servers(size), "");
      assertThat(Plan.of(task, "s0.stop").sequential().steps().get(0).condition())
          .hasSize(size == 100 ? 100 : 1);
    }
  }

  @Test
  void aFalseConditionIsShownWithItsValues() {
    assertThat(fault(Fleets.task("this.version = 2", PAIR, ""), "s0.stop"))
        .isEqualTo(
            "step 0 (s0.stop) cannot run: its condition is false | this.version = 2 | at that point s0.version = 1");
  }

  @Test
  void aBrokenCountSaysHowManyHold() {
    assertThat(fault(Fleets.rolling(4, 1), "s0.stop", "s2.stop"))
        .startsWith("step 1 (s2.stop) breaks this global constraint | exist")
        .endsWith(
            "the count is 2 of 4, but must be at least 3 | at that point s2.up = false, s0.up = false");
  }

  @Test
  void theEarliestFaultWins() {
    PlanningTask task =
        Fleets.task("", PAIR, "global { s1.up; c0.server.up }\ngoal { s0.version = 2 }");

    assertThat(fault(task, "s0.stop", "s1.stop", "s1.stop"))
        .isEqualTo(
            "step 0 (s0.stop) breaks this global constraint | c0.server.up | at that point s0.up = false, c0.server = s0");
    assertThat(fault(task)).startsWith("this goal is not met at the end | s0.version = 2");
  }

  @Test
  void repairExcusesEachInstanceUntilItFirstHolds() {
    PlanningTask task = Fleets.task("", PAIR, "global { forall (Server as s) { not s.up } }");

    assertThat(fault(task, "s0.stop", "s1.stop"))
        .startsWith("the initial state breaks")
        .contains("--repair");
    assertThat(Plan.of(task.withRepair(true), "s0.stop", "s1.stop").replay())
        .isInstanceOf(Verdict.Accepted.class);
    assertThat(fault(task.withRepair(true), "s0.stop", "s0.start"))
        .startsWith("step 1 (s0.start) breaks");
    assertThat(fault(task.withRepair(true), "s0.stop"))
        .contains("still broken")
        .endsWith("s1.up = true");
  }

  @Test
  void eachTrajectoryFaultNamesItsStep() {
    assertThat(fault(goal("sometime { not s0.up }"))).contains("from the initial state to the end");
    assertThat(fault(goal("after { not s0.up } then { s0.version = 2 }"), "s0.stop"))
        .contains("from step 0 (s0.stop) to the end");
    assertThat(
            fault(
                goal("after { not s0.up } within 1 { s0.up }"),
                "s0.stop",
                "s0.upgrade",
                "s0.start"))
        .contains("within 1 step(s) of step 0 (s0.stop)");
    assertThat(fault(goal("before { not s0.up } then { not s1.up }"), "s0.stop"))
        .startsWith("step 0 (s0.stop) sets off");
  }

  @Test
  void anEffectThroughNullCannotRun() {
    PlanningTask task =
        Tasks.of(
            """
            schema Node {
              up = false
              peer isref Node
              procedure wake { effects { this.peer.up = true } }
            }
            initial state { a isa Node }
            """);

    assertThat(fault(task, "a.wake"))
        .isEqualTo(
            "step 0 (a.wake) cannot run: this effect has a path that leads nowhere | this.peer.up = true | at that point a.peer = null");
  }

  @Test
  void deeplyNestedQuantifiersAreSharedWhereTheirValuesAgree() {
    String nested = "v0.zone = v1.zone; v2.zone = v3.zone; v4.zone = v5.zone";
    for (int i = 0; i < 6; i++) {
      nested = "forall (Server as v" + i + ") { " + nested + " }";
    }
    PlanningTask task = Fleets.task("", servers(300), "global { " + nested + "; not s0.up }");

    assertThat(Replay.brokenAtStart(task, Deadline.never()))
        .extracting(global -> global.at().text())
        .containsExactly("not s0.up");
  }

  @Test
  void stopsAtTheDeadline() {
    Plan plan = Plan.of(Fleets.rolling(2, 1), "s0.stop");
    Deadline past = Deadline.after(Duration.ofSeconds(-1));

    assertThatThrownBy(() -> Replay.run(plan.task(), plan.calls(), past))
        .isInstanceOf(LimitReached.class);
  }

  private static PlanningTask goal(String statement) {
    return Fleets.task("", PAIR, "goal { " + statement + " }");
  }

  private static Iterable<String> condition(String statement) {
    return Plan.of(Fleets.task(statement, PAIR, ""), "s1.stop")
        .sequential()
        .steps()
        .get(0)
        .condition()
        .keySet();
  }

  private static String fault(PlanningTask task, String... steps) {
    Problem problem = ((Verdict.Rejected) Plan.of(task, steps).replay()).problem();
    return problem.message()
        + " | "
        + problem.at().text()
        + " | "
        + String.join(" | ", problem.hints());
  }
}
