package dev.sfpc.schedule;

import static dev.sfpc.check.Fleets.client;
import static dev.sfpc.check.Fleets.each;
import static dev.sfpc.check.Fleets.inTurn;
import static dev.sfpc.check.Fleets.lines;
import static dev.sfpc.check.Fleets.oneByOne;
import static dev.sfpc.check.Fleets.servers;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.check.Fleets;
import dev.sfpc.check.Orders;
import dev.sfpc.check.Plan;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Tasks;
import dev.sfpc.workflow.CriticalPath;
import dev.sfpc.workflow.StepGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParallelizerTest {
  @Test
  void aCountBecomesLanesWhenServersAreFinishedOneByOne() {
    assertThat(depth(Fleets.rolling(10, 2), oneByOne(0, 10))).isEqualTo(15);
    assertThat(depth(Fleets.rolling(103, 20), oneByOne(0, 103))).isEqualTo(18);
  }

  @Test
  void lanesThatThePlanHoldsIdleAreUsedAllTheSame() {
    List<String> steps =
        inTurn(
            each(0, 19, i -> "s" + i + ".stop"),
            oneByOne(19, 100),
            each(0, 19, i -> "s" + i + ".upgrade"),
            each(0, 19, i -> "s" + i + ".start"));

    assertThat(depth(Fleets.rolling(100, 20), steps)).isEqualTo(15);
  }

  @Test
  void anyOrderOfARollingUpgradeGivesTheLeastDepth() {
    PlanningTask task = Fleets.rolling(40, 8);
    Random random = new Random(1);
    StepGraph workflow = Plan.of(task, oneByOne(0, 40)).parallel();
    for (int round = 0; round < 10; round++) {
      workflow = new Plan(task, Orders.calls(task, Orders.relisted(workflow, random))).parallel();
      assertThat(Orders.depth(workflow)).isEqualTo(15);
    }
  }

  @Test
  void aSwitchoverHasThreeStagesThoughEachServerStartsJustInTime() {
    PlanningTask task =
        Fleets.task(
            "",
            lines(8, i -> "s" + i + " isa Server { up = " + (i < 4) + " }")
                + lines(40, i -> client(i, i / 10)),
            "global { forall (Client as c) { c.server.up } }");
    List<String> steps = new ArrayList<>();
    for (int old = 0; old < 4; old++) {
      String fresh = "s" + (old + 4);
      steps.add(fresh + ".start");
      steps.addAll(each(10 * old, 10 * old + 10, i -> "c" + i + ".move " + fresh));
      steps.add("s" + old + ".stop");
    }

    assertThat(depth(task, steps)).isEqualTo(3);
    assertThat(Orders.edges(Plan.of(task, steps).parallel())).isEqualTo(80);
  }

  @Test
  void neighboursInARingTakeTurns() {
    String rules = lines(30, i -> "if not s" + i + ".up then s" + (i + 1) % 30 + ".up");

    assertThat(depth(Fleets.task("", servers(30), "global {\n" + rules + "}"), oneByOne(0, 30)))
        .isEqualTo(6);
  }

  @Test
  void eachZoneHasItsOwnLanesWithinThoseOfTheWhole() {
    String zones = lines(3, z -> "exist (Server as s) >= 8 { s.zone = " + z + "; s.up }");
    PlanningTask task =
        Fleets.task(
            "",
            lines(30, i -> "s" + i + " isa Server { zone = " + i / 10 + " }"),
            "global {\n" + zones + "exist (Server as s) >= 24 { s.up } }");

    assertThat(depth(task, oneByOne(0, 30))).isEqualTo(15);
  }

  @Test
  void clientsMoveAsFastAsCapacityAllows() {
    PlanningTask task =
        Fleets.task(
            "",
            servers(3) + lines(8, i -> client(i, i / 4)),
            "global { forall (Server as s) { exist (Client as c) <= 4 { c.server = s } } }");
    List<String> steps =
        inTurn(each(4, 8, i -> "c" + i + ".move s2"), each(0, 4, i -> "c" + i + ".move s1"));

    assertThat(depth(task, steps)).isEqualTo(2);
    assertThat(Orders.edges(Plan.of(task, steps).parallel())).isEqualTo(4);
  }

  @Test
  void theConclusionsOfAnImplicationDoNotWaitForEachOther() {
    PlanningTask task = Fleets.task("", servers(3), "global { if s0.up then { s1.up; s2.up } }");
    List<String> steps =
        inTurn(each(0, 3, i -> "s" + i + ".stop"), each(0, 3, i -> "s" + (2 - i) + ".start"));

    assertThat(depth(task, steps)).isEqualTo(4);
  }

  @Test
  void stepsThatWouldBlockEachOtherKeepTheOrderOfThePlan() {
    PlanningTask task =
        Fleets.task(
            "",
            servers(8),
            "global {\n"
                + lines(4, i -> "if s" + 2 * i + ".up then s" + (2 * i + 1) + ".up")
                + "exist (Server as s) >= 4 { s.up } }");
    List<String> steps = new ArrayList<>();
    for (int i = 0; i < 8; i += 2) {
      steps.addAll(
          inTurn(List.of("s" + i + ".stop"), oneByOne(i + 1, i + 2), List.of("s" + i + ".start")));
    }

    assertThat(depth(task, steps)).isLessThanOrEqualTo(10);
  }

  @Test
  void serversComeBackTogetherUnderRepair() {
    PlanningTask task =
        Fleets.task(
            "",
            lines(10, i -> "s" + i + " isa Server { up = false }"),
            "global { exist (Server as s) >= 6 { s.up } }");

    assertThat(depth(task.withRepair(true), each(0, 10, i -> "s" + i + ".start"))).isEqualTo(1);
  }

  @Test
  void synchronizedStepsTakeTurnsUnderOneTopLevelObject() {
    PlanningTask task =
        Tasks.of(
            """
            schema Package {
              there = false
              synchronized procedure install { effects { this.there = true } }
            }
            schema Host { a isa Package; b isa Package }
            initial state { x isa Host; y isa Host }
            goal { }
            """);
    StepGraph workflow =
        Plan.of(task, "x.a.install", "x.b.install", "y.a.install", "y.b.install").parallel();

    assertThat(workflow.steps())
        .extracting(step -> step.path() + step.predecessors())
        .containsExactly("x.a.install[]", "y.a.install[]", "x.b.install[0]", "y.b.install[1]");
  }

  @Test
  void anEmptyPlanIsAnEmptyWorkflow() {
    assertThat(Plan.of(Fleets.rolling(2, 1)).parallel()).isEqualTo(new StepGraph(true, List.of()));
  }

  private static int depth(PlanningTask task, List<String> steps) {
    StepGraph workflow = Plan.of(task, steps).parallel();
    assertThat(Orders.isProved(task, Orders.relisted(workflow, new Random(1)))).isTrue();
    return Orders.depth(workflow);
  }

  @Test
  void wholeRacksTakeTurnsThoughThePlanGoesBackAndForth() {
    assertThat(depth(racks(24, 4, 1), oneByOne(0, 24))).isEqualTo(12);
    assertThat(depth(racks(24, 4, 2), oneByOne(0, 24))).isEqualTo(6);
    assertThat(depth(racks(140, 2, 1), oneByOne(0, 140))).isEqualTo(6);
  }

  @Test
  void racksTooLargeToOrderPairByPairMeetAtOneStep() {
    StepGraph workflow = Plan.of(racks(1500, 3, 1), oneByOne(0, 1500)).parallel();
    assertThat(Orders.depth(workflow)).isEqualTo(11);
    assertThat(Orders.edges(workflow)).isLessThan(10 * 1500);
  }

  private static PlanningTask racks(int servers, int racks, int atOnce) {
    return Fleets.task(
        "",
        lines(servers, i -> "s" + i + " isa Server { zone = " + i % racks + " }")
            + "site { racks = ("
            + String.join(", ", each(0, racks, String::valueOf))
            + ") }\n",
        "global { count(site.racks as r if exist (Server as s) { s.zone = r; not s.up }) <= "
            + atOnce
            + " }");
  }

  @Test
  void stripesThatMayLoseTwoChunksAreUpgradedRackByRack() {
    Random random = new Random(1);
    List<Integer> servers = new ArrayList<>(IntStream.range(0, 90).boxed().toList());
    Collections.shuffle(servers, random);
    IntFunction<String> twoOf =
        rack ->
            random
                .ints(30 * rack, 30 * rack + 30)
                .distinct()
                .limit(2)
                .mapToObj(i -> "s" + servers.get(i))
                .collect(Collectors.joining(", "));
    PlanningTask task =
        Fleets.task(
            "",
            servers(90)
                + lines(
                    400,
                    i -> "p" + i + " { all = (" + String.join(", ", each(0, 3, twoOf)) + ") }"),
            "global {\n" + lines(400, i -> "exist (p" + i + ".all as s) >= 4 { s.up }") + "}");
    assertThat(depth(task, oneByOne(0, 90))).isEqualTo(9);
  }

  @Test
  void twoWeightedBudgetsWithUnevenDurationsAreKeptBusy() {
    Random random = new Random(1);
    int[][] sizes =
        IntStream.range(0, 120)
            .mapToObj(
                i ->
                    new int[] {
                      1 + random.nextInt(16), 1 + random.nextInt(8), 1 + random.nextInt(60)
                    })
            .toArray(int[][]::new);
    PlanningTask task =
        Tasks.of(
            """
        schema Server {
          up = true; new = false; cpu = 0; disk = 0; minutes = 0
          procedure stop { duration = 0; effects { this.up = false } }
          procedure upgrade {
            duration = this.minutes
            conditions { not this.up }
            effects { this.new = true }
          }
          procedure start { duration = 0; effects { this.up = true } }
        }
        global {
          sum(s.cpu for Server as s if not s.up) <= 100
          sum(s.disk for Server as s if not s.up) <= 60
        }
        goal { }
        initial state {
        """
                + lines(
                    120,
                    i ->
                        "s%d isa Server { cpu = %d; disk = %d; minutes = %d }"
                            .formatted(i, sizes[i][0], sizes[i][1], sizes[i][2]))
                + "}");
    long least = Arrays.stream(sizes).mapToLong(size -> (long) size[0] * size[2]).sum() / 100;
    assertThat(new CriticalPath(Plan.of(task, oneByOne(0, 120)).parallel()).length())
        .isBetween(least, least + least / 10);
  }

  @Test
  void stepsThatOnlyRaiseTheSameFlagDoNotWaitForEachOther() {
    String model =
        """
        schema Package {
          new = false
          procedure patch { effects { this.new = true; host.dirty = true } }
        }
        initial state {
          a isa Package; b isa Package; c isa Package
          host {
            dirty = false
            procedure reboot { conditions { this.dirty } effects { this.dirty = false } }
          }
        }
        goal { }
        """;
    List<String> steps = List.of("a.patch", "b.patch", "c.patch", "host.reboot");
    assertThat(depth(Tasks.of(model), steps)).isEqualTo(2);
    assertThat(depth(Tasks.of(model + "global { a.new or not host.dirty }"), steps)).isEqualTo(3);
  }

  @Test
  void racksTakeTurnsUnderAConditionToo() {
    assertThat(depth(guardedRacks(24, 4), oneByOne(0, 24))).isEqualTo(12);
    assertThat(depth(guardedRacks(900, 3), oneByOne(0, 900))).isLessThanOrEqualTo(15);
  }

  private static PlanningTask guardedRacks(int servers, int racks) {
    return Fleets.task(
        "forall (Server as s) { s.up or s.zone = this.zone }",
        lines(servers, i -> "s" + i + " isa Server { zone = " + i % racks + " }"),
        "goal { }");
  }
}
