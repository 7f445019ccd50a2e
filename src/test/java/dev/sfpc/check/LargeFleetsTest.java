package dev.sfpc.check;

import static dev.sfpc.check.Fleets.client;
import static dev.sfpc.check.Fleets.each;
import static dev.sfpc.check.Fleets.inTurn;
import static dev.sfpc.check.Fleets.lines;
import static dev.sfpc.check.Fleets.oneByOne;
import static dev.sfpc.check.Fleets.servers;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.limits.Deadline;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.workflow.StepGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Shapes that invite quadratic work, through every stage, with a bound on the size of the result.
 */
class LargeFleetsTest {
  private static final int SIZE = 600;

  @Test
  void aCountOverTheWholeFleet() {
    StepGraph workflow = check(Fleets.rolling(SIZE, SIZE / 5), oneByOne(0, SIZE));

    assertThat(Orders.depth(workflow)).isEqualTo(15);
  }

  @Test
  void aCountInTheConditionOfEveryStep() {
    int spare = SIZE / 5;
    String enough = "exist (Server as s) > " + (SIZE - spare) + " { s.up }";
    List<String> steps =
        inTurn(
            each(1, spare, i -> "s" + i + ".stop"),
            oneByOne(spare, SIZE),
            each(1, spare, i -> "s" + i + ".start"));

    assertThat(Orders.depth(check(Fleets.task(enough, servers(SIZE), ""), steps)))
        .isLessThanOrEqualTo(15);
  }

  @Test
  void aCountOfAllButTheServerItself() {
    String enough = "exist (Server as s) >= " + SIZE * 4 / 5 + " { s != this; s.up }";
    StepGraph workflow = check(Fleets.task(enough, servers(SIZE), ""), oneByOne(0, SIZE));

    assertThat(Orders.depth(workflow)).isEqualTo(15);
  }

  @Test
  void aConditionThatEveryStepSharesAndAllOthersBringAbout() {
    PlanningTask task =
        Fleets.task(
            "forall (Client as c) { c.server = s0 }",
            servers(SIZE) + lines(SIZE, i -> client(i, i)),
            "");
    List<String> steps =
        inTurn(each(1, SIZE, i -> "c" + i + ".move s0"), each(1, SIZE, i -> "s" + i + ".stop"));

    assertThat(Orders.depth(check(task, steps))).isEqualTo(3);
  }

  @Test
  void aConditionThatDiffersForEveryStep() {
    PlanningTask task =
        Fleets.task(
            "forall (Client as c) { c.server != this }",
            servers(SIZE) + lines(SIZE, i -> client(i, i)),
            "");
    List<String> steps =
        inTurn(each(1, SIZE, i -> "c" + i + ".move s0"), each(1, SIZE, i -> "s" + i + ".stop"));

    assertThat(Orders.depth(check(task, steps))).isEqualTo(2);
  }

  @Test
  void nestedQuantifiers() {
    PlanningTask task =
        Fleets.task(
            "",
            servers(SIZE + 1) + lines(SIZE, i -> client(i, i + 1)),
            """
            global {
              forall (Server as s) { exist (Client as c) <= 1 { c.server = s } }
              forall (Client as c) { exist (Server as s) { s = c.server; s.up } }
              forall (Client as c) { exist (Server as s) { s.up } }
              forall (Client as c) { :different(c.server) }
            }
            """);
    List<String> steps =
        inTurn(each(0, SIZE, i -> "c" + i + ".move s" + i), List.of("s" + SIZE + ".stop"));

    assertThat(Orders.depth(check(task, steps))).isEqualTo(SIZE + 1);
  }

  @Test
  void trajectoriesOverTheWholeFleet() {
    String rules =
        """
        goal {
          sometime { exist (Server as s) { not s.up } }
          after { exist (Server as s) { not s.up } } within 2 { forall (Server as s) { s.up } }
          before { forall (Server as s) { s.version = 2 } } then { s0.version = 2 }
        }
        """;

    assertThat(Orders.depth(check(Fleets.task("", servers(SIZE), rules), oneByOne(0, SIZE))))
        .isEqualTo(3 * SIZE);
  }

  @Test
  void aSwitchThatEveryConstraintSharesAndEveryRoundFlips() {
    String rules = "global { forall (Server as s) { if { s != s0; not s.up } then not s0.up } }";
    List<String> steps = new ArrayList<>();
    for (int i = 1; i < SIZE; i++) {
      steps.addAll(inTurn(List.of("s0.stop"), oneByOne(i, i + 1), List.of("s0.start")));
    }

    assertThat(Orders.depth(check(Fleets.task("", servers(SIZE), rules), steps)))
        .isEqualTo(steps.size());
  }

  @Test
  void aReferenceThatVisitsEveryServer() {
    PlanningTask task =
        Fleets.task("c0.server.up", servers(SIZE) + client(0, 0) + "\n", "global { c0.server.up }");
    List<String> steps = new ArrayList<>();
    for (int i = 1; i < SIZE; i++) {
      steps.addAll(inTurn(List.of("c0.move s" + i), oneByOne(i - 1, i)));
    }

    assertThat(Orders.depth(check(task, steps))).isEqualTo(SIZE + 1);
  }

  @Test
  void randomDependencies() {
    Random random = new Random(1);
    String rules =
        lines(
            3 * SIZE - 3,
            i -> "if s" + (i / 3 + 1) + ".up then s" + random.nextInt(i / 3 + 1) + ".up");
    List<String> steps =
        inTurn(
            each(0, SIZE, i -> "s" + (SIZE - 1 - i) + ".stop"),
            each(0, SIZE, i -> "s" + i + ".upgrade"),
            each(0, SIZE, i -> "s" + i + ".start"));

    assertThat(
            Orders.depth(check(Fleets.task("", servers(SIZE), "global {\n" + rules + "}"), steps)))
        .isLessThan(150);
  }

  private static StepGraph check(PlanningTask task, List<String> steps) {
    StepGraph workflow = Plan.of(task, steps).parallel();
    StepGraph relisted = Orders.relisted(workflow, new Random(1));

    assertThat(Orders.edges(workflow)).isLessThan(3 * steps.size());
    assertThat(workflow.steps()).allMatch(step -> step.condition().size() < 5);
    assertThat(Validator.validate(task, relisted, Deadline.never()))
        .isInstanceOf(Verdict.Accepted.class);
    assertThat(new Reasons(task, workflow, Deadline.never()).notes()).hasSameSizeAs(steps);
    return workflow;
  }
}
