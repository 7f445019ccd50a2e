package dev.sfpc.normalize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.normalize.print.PrintNotation;
import dev.sfpc.normalize.print.Printouts;
import dev.sfpc.source.Sources;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Exhaustive;
import dev.sfpc.testing.Tasks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Corners of the language, judged by the least cost of a plan. */
class MeaningTest {
  private static final String NODE =
      """
      schema Node {
        n = 1;
        peer: *Node = null;
        def raise { effect { this.n = 2; } }
        def follow(other: Node) { effect { this.peer = other; } }
      }
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"mode either (1, 2) | 1", "mode = 1 | 2"})
  void parameterRangesOverWhatAnObservationReplaced(String attribute, int observed) {
    String text =
        """
        initial state { a { %s; procedure set(m : Int) { effects { this.mode = m } } } }
        goal { a.mode != %d }
        """
            .formatted(attribute, observed);
    assertThat(Exhaustive.leastCost(observing(text, "a.mode: " + observed))).hasValue(1);
  }

  @Test
  void desiredValueMayDependOnAReferenceThatIsObserved() {
    String text =
        """
        a { n = 1 }
        b { n = 2 }
        c {
          peer either (a, b)
          given = c.peer.n
          omitted = c.peer.n
          procedure copy { effects { this.given = this.peer.n } }
        }
        """;
    assertThat(Exhaustive.leastCost(observing(text, "c: {peer: b, given: 0}"))).hasValue(1);
  }

  @Test
  void setParameterRangesOverAnArrayThatIsNamed() {
    PlanningTask task =
        Tasks.of(
            """
            schema Host
            initial state {
              hosts isa Host[2]
              lb { pool isset Host; procedure use(all isset Host) { effects { this.pool = all } } }
            }
            goal { lb.pool = hosts }
            """);
    assertThat(Exhaustive.leastCost(task)).hasValue(1);
  }

  @Test
  void overriddenArrayLeavesNoObjectsBehind() {
    PlanningTask task =
        Tasks.of(
            """
            schema Host
            schema Rack { hosts isa Host[3] }
            abstract small { hosts isa Host[1] }
            initial state { rack extends small isa Rack }
            """);
    assertThat(task.objects()).containsOnlyKeys("", "rack", "rack.hosts[0]");
  }

  @Test
  void goalReferenceStopsAtTheFirstFreeVariable() {
    PlanningTask task =
        Tasks.of(
            NODE + "main { a isa Node { } b isa Node { n = a.n; } c isa Node { } }",
            NODE + "main { c { n = b.n; } #sometime b.n = 2; }");
    assertThat(Exhaustive.leastCost(task)).hasValue(2);
  }

  @Test
  void goalReferenceFollowsAFreeReferenceAsItEnds() {
    PlanningTask task =
        Tasks.of(
            NODE + "main { a isa Node { peer = b; } b isa Node { } c isa Node { } d { n = 2; } }",
            NODE + "main { d { n = a.peer.n; } global b.n = 1; }");
    assertThat(Exhaustive.leastCost(task)).hasValue(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a { n: int = TBD; }"})
  void goalVectorHoldsWhatAFreeVariableEndsWith(String leftFree) {
    PlanningTask task =
        Tasks.of(
            NODE + "main { a isa Node { } b { ns = [1]; def set { effect { this.ns = [2]; } } } }",
            "main { " + leftFree + " b { ns = [a.n]; } #sometime a.n = 2; }");
    assertThat(Exhaustive.leastCost(task)).hasValue(2);
  }

  @Test
  void memberHidesAConstantInTheActionsOfItsOwnObject() {
    String model = "size = 2; schema Disk { n = 0; def grow { effect { this.n = size; } } }";
    PlanningTask task =
        Tasks.of(
            model + "main { a isa Disk { } b isa Disk { size = 7; } }",
            model + "main { a { n = 2; } b { n = 7; } }");
    assertThat(Exhaustive.leastCost(task)).hasValue(2);
  }

  @Test
  void actionOfTheInitialFileReadsThatFilesConstant() {
    PlanningTask task =
        Tasks.of(
            "size = 1; main { a { n = 0; def grow { effect { this.n = size; } } } }",
            "size = 2; main { a { n = size; } }");
    assertThat(Exhaustive.leastCost(task)).isEmpty();
  }

  @Test
  void memberHidesAConstantInTheConstraintsOfItsOwnObject() {
    String model = NODE + "most = 2; schema Capped extends Node { global b.n <= most; }";
    PlanningTask task =
        Tasks.of(
            model + "main { a isa Capped { } b isa Capped { most = 1; } }",
            model + "main { b { n = 2; } }");
    assertThat(Exhaustive.leastCost(task)).isEmpty();
  }

  @Test
  void constraintOfAGoalSchemaBindsInstancesThatTheGoalOmits() {
    String model = NODE + "schema Fixed extends Node { global this.n = 1; }";
    PlanningTask task =
        Tasks.of(
            model + "main { a isa Fixed { } b isa Fixed { } }",
            "\n" + model + "main { a isa Fixed { } #sometime b.n = 2; }");
    assertThat(Exhaustive.leastCost(task)).isEmpty();
  }

  @Test
  void constraintIncludedAtTheTopAlsoBindsAnObjectThatIncludesIt(@TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("rule.sfp"), "global this.n = 1;");
    Path initial =
        Files.writeString(folder.resolve("initial.sfp"), NODE + "main { n = 1; a isa Node { } }");
    Path goal =
        Files.writeString(
            folder.resolve("goal.sfp"),
            "include \"rule.sfp\"; main { a { #include \"rule.sfp\"; n = 2; } }");
    assertThat(Exhaustive.leastCost(Tasks.read(initial, goal))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.n not in (1, 2)                    | 4
          forall (Node as x) { x.up; x.n = 2 } | 3
          a.up; a.n = 2                        |
          """)
  void repairTakesAStatementOrAnInstanceAsAWhole(String constraint, Long cost) {
    PlanningTask task =
        Tasks.of(
            """
            schema Node {
              up = true; n = 1
              procedure start { effects { this.up = true } }
              procedure stop { effects { this.up = false } }
              procedure raise { conditions { not this.up; this.n < 3 } effects { this.n += 1 } }
            }
            initial state { a isa Node }
            goal { a.up }
            global { %s }
            """
                .formatted(constraint));
    assertThat(Exhaustive.leastCost(task.withRepair(true)).stream().boxed().findAny().orElse(null))
        .isEqualTo(cost);
  }

  @Test
  void yamlHasFloatsAndKeysThatEveryReaderTakesAlike() throws IOException {
    PlanningTask task =
        Tasks.of("main { big = 1e23; small = 1e-9; `2024-01-31` = 1; `1:30` = 2; }", "main { }");
    assertThat(LanguageFixturesTest.printed(Printouts.state(task), PrintNotation.YAML))
        .matches("(?s).*big: \\d\\.\\d+E\\+2\\d\\n.*")
        .contains("small: 1.0E-9", "\"2024-01-31\": 1", "\"1:30\": 2");
  }

  private static PlanningTask observing(String text, String state) {
    return Tasks.normalize(List.of(Sources.of("task.sfp", text)), Sources.of("state.yaml", state))
        .task();
  }
}
