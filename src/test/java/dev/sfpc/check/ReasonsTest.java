package dev.sfpc.check;

import static dev.sfpc.check.Fleets.client;
import static dev.sfpc.check.Fleets.servers;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.limits.Deadline;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.testing.Exhaustive;
import dev.sfpc.testing.RandomTasks;
import dev.sfpc.testing.random.Sample;
import dev.sfpc.workflow.Bottleneck;
import dev.sfpc.workflow.StepNote;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ReasonsTest {
  private static final String NONE = "no goal, step or constraint was found to need it";

  @Example
  void eachStepOfAnUpgradeServesSomethingElse() {
    PlanningTask task =
        Fleets.task(
            "",
            "s0 isa Server\ns1 isa Server { up = false }\n" + client(0, 0) + "\n",
            "global { c0.server.up }\ngoal { s0.version = 2 }");
    List<StepNote> notes =
        notes(Plan.of(task, "s1.start", "c0.move s1", "s0.stop", "s0.upgrade", "s0.start"));

    assertThat(notes)
        .extracting(StepNote::reason)
        .containsExactly(
            "for the constraint at task.sfp:21 when c0.move(s1) runs",
            "for the constraint at task.sfp:21 when s0.stop runs",
            "for the condition of s0.upgrade at task.sfp:9",
            "for the goal at task.sfp:22",
            NONE);
    assertThat(notes.get(1).previous()).isEqualTo(Map.of("c0.server", new Value.Ref("s0")));
  }

  @Example
  void aStartMakesRoomForTheNextStopInALargeCount() {
    List<StepNote> notes = notes(Plan.of(Fleets.rolling(40, 1), "s0.stop", "s0.start", "s1.stop"));

    assertThat(notes.get(1).reason())
        .startsWith("for the constraint")
        .endsWith("when s1.stop runs");
  }

  @Example
  void supportThatIsToSpareOnlyCounts() {
    List<StepNote> notes =
        notes(
            Plan.of(Fleets.rolling(4, 2), "s0.stop", "s0.start", "s1.stop", "s1.start", "s2.stop"));

    assertThat(notes.get(1).reason()).startsWith("counts toward the constraint");
  }

  @Example
  void repairsAndTrajectoriesAreNamed() {
    PlanningTask task =
        Fleets.task("", servers(2), "global { not s0.up }\ngoal { sometime { not s1.up } }");

    assertThat(notes(Plan.of(task.withRepair(true), "s0.stop", "s1.stop")))
        .extracting(StepNote::reason)
        .containsExactly(
            "for the repair of the constraint at task.sfp:20",
            "for the trajectory constraint at task.sfp:21");
  }

  @Provide
  Arbitrary<Sample> samples() {
    return RandomTasks.samples();
  }

  @Property(seed = "1", tries = 150)
  void everyStepThatCannotBeLeftOutHasAReason(@ForAll("samples") Sample sample) {
    PlanningTask task = sample.task();
    Exhaustive.cheapestPlan(task)
        .ifPresent(
            calls ->
                assertThat(notes(new Plan(task, calls)))
                    .noneMatch(note -> note.reason().equals(NONE)));
  }

  private static List<StepNote> notes(Plan plan) {
    return new Reasons(plan.task(), plan.sequential(), Deadline.never()).notes();
  }

  @Example
  void theBottleneckIsTheCountThatRunsOutAndNotOneWithRoomToSpare() {
    PlanningTask task =
        Fleets.task(
            "",
            Fleets.lines(8, i -> "s" + i + " isa Server { zone = " + i / 4 + " }"),
"""
global {
  exist (Server as s) >= 2 { s.up }
  count(Server as s if s.zone = 1 and not s.up) <= 1
}""");
    Bottleneck found = bottleneck(task, Fleets.oneByOne(0, 8));
    assertThat(found.at().text()).startsWith("count(");
    assertThat(found.waits()).isEqualTo(3);
    assertThat(found.figures()).isEqualTo("the count starts at 0 of 8, and must be at most 1");
  }

  @Example
  void aShareIsGivenAsANumberOfMembers() {
    PlanningTask task =
        Fleets.task(
            "",
            servers(5) + "pool { all = (s0, s1, s2, s3) }\n",
            "global { exist (pool.all as s) >= 70% { s.up } }");
    assertThat(bottleneck(task, Fleets.oneByOne(0, 4)).figures())
        .isEqualTo("at most 1 of 4 may fail 's.up' at once");
  }

  @Example
  void aConditionCanBeTheBottleneckButAnObjectsOwnStepsCannot() {
    PlanningTask task = Fleets.task("count(Server as s if s.up) >= 3", servers(4), "goal { }");
    assertThat(bottleneck(task, Fleets.oneByOne(0, 4)).at().text())
        .isEqualTo("count(Server as s if s.up) >= 3");
    assertThat(bottleneck(task, Fleets.oneByOne(0, 2))).isNull();
  }

  private static Bottleneck bottleneck(PlanningTask task, List<String> steps) {
    return new Reasons(task, Plan.of(task, steps).parallel(), Deadline.never()).bottleneck();
  }
}
