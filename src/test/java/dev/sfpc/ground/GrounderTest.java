package dev.sfpc.ground;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.ground.reach.Allowance;
import dev.sfpc.ground.reach.Reachability;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.search.Search;
import dev.sfpc.search.SearchOptions;
import dev.sfpc.search.SearchResult;
import dev.sfpc.source.BadInput;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.testing.Tasks;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shapes that later stages count on, and the limits. */
class GrounderTest {
  private static final String SERVERS =
      """
      schema Server {
        running = true; note = 0
        procedure start { effects { this.running = true } }
        procedure stop { conditions { this.running }; effects { this.running = false } }
        procedure mark { effects { this.note = 1 } }
      }
      """;

  @Test
  void pathThroughAReferenceGivesOneClauseForEachTarget() {
    GroundTask task =
        ground(
            "pc { refer = farm.s[0]; procedure point(to isref Server) { effects { this.refer = to } } }",
            3,
            "global { pc.refer.running }");
    assertThat(task.invariants())
        .hasSize(3)
        .allMatch(
            rule ->
                rule.condition() instanceof Gate gate
                    && gate.isDisjunction()
                    && gate.parts().size() == 2);
  }

  @Test
  void operatorsShareOneGateForOneCount() {
    GroundTask task =
        ground(
            """
            ops { procedure drain(x isref Server) {
              conditions { exist (Server as s) >= 10 { s.running } }
              effects { x.note = 2 }
            } }
            """,
            20,
            "");
    assertThat(named(task, "drain")).hasSize(20);
    assertThat(named(task, "drain").map(Operator::precondition).distinct()).hasSize(1);
  }

  @Test
  void trajectoriesWithoutADeadlineLeaveStepsAlone() {
    String goal =
        """
        goal {
          sometime { not farm.s[0].running }
          after { not farm.s[1].running } then { farm.s[1].running }
          before { farm.s[0].note = 1 } then { farm.s[1].note = 1 }
        }""";
    assertThat(named(ground("", 2, goal), "").map(Operator::toString))
        .isEqualTo(named(ground("", 2, ""), "").map(Operator::toString).toList());
  }

  @Test
  void repairAsksOnlyTheStepsThatCouldBreakAPartAgain() {
    String global = "global { exist (Server as s) <= 20 { s.running } }";
    GroundTask task = Grounder.ground(task("", 40, global).withRepair(true), Deadline.never());
    assertThat(named(task, "start")).noneMatch(step -> Conditions.isTrue(step.precondition()));
    assertThat(named(task, "mark")).allMatch(step -> Conditions.isTrue(step.precondition()));
    assertThat(named(task, "stop")).allMatch(step -> step.precondition() instanceof Literal);
  }

  @ParameterizedTest
  @ValueSource(ints = {15, 16, 17, 32, 35})
  void longDeadlinesEndOnTheirStep(int steps) {
    String counter =
        "c { n = 0; procedure up { conditions { this.n < 40 }; effects { this.n += 1 } } }";
    for (int needed : List.of(steps, steps + 1)) {
      String within = "within " + steps + " { c.n = " + needed + " }";
      String after =
          "c.n = 40; after { c.n = 2 } within " + steps + " { c.n = " + (2 + needed) + " }";
      for (String goal : List.of(within, after)) {
        PlanningTask task = Tasks.of("initial state { " + counter + " }\ngoal { " + goal + " }");
        assertThat(
                Search.run(Grounder.ground(task, Deadline.never()), SearchOptions.unbounded(true)))
            .as(goal)
            .isInstanceOf(
                needed == steps ? SearchResult.Plan.class : SearchResult.ProvedUnsolvable.class);
      }
    }
  }

  @Test
  void brokenInitialStateKeepsItsPlace() {
    GroundTask task = ground("", 2, "global { farm.s[0].running; farm.s[1].note = 1 }");
    assertThat(
            task.invariants().stream().filter(rule -> !rule.condition().holds(task.initialState())))
        .extracting(rule -> rule.at().text())
        .containsExactly("farm.s[1].note = 1");
  }

  @Test
  void anExportListsTenThousandValues() {
    String counter = "c { n = 0; procedure up { effects { this.n += 1 } } }";
    assertThat(finite(task(counter, 1, "global { c.n < 10000 }")).variables())
        .anyMatch(variable -> variable.values().size() == 10_000);
    assertThatThrownBy(() -> finite(task(counter, 1, "global { c.n <= 10000 }")))
        .hasMessageContaining("'c.n' has too wide a range");
    assertThatThrownBy(() -> finite(task(counter, 1, "")))
        .hasMessageContaining("no upper bound on 'c.n'");
  }

  @Test
  void aCounterThatFollowsOtherVariablesIsBoundedByThem() {
    PlanningTask task =
        Tasks.of(
            """
            schema Host { used = 0 }
            schema Guest {
              size = 3
              host isref Host
              billed = false
              sub move(to isref Host) {
                condition { to != this.host }
                effect { this.host = to; to.used += this.size; this.host.used -= this.size }
              }
              sub bill { condition { not this.billed }; effect { this.billed = true; till.sum += 10 } }
            }
            initial state {
              till { sum = 5 }
              a isa Host { used = 7 }; b isa Host
              x isa Guest { host = a }; y isa Guest { host = a; size = 4 }
            }
            goal { b.used = 7; till.sum = 25 }
            """);
    GroundTask ground = finite(task);

    assertThat(ground.variables())
        .filteredOn(variable -> variable.name().equals("till.sum"))
        .singleElement()
        .extracting(variable -> variable.values().stream().map(Value::show).toList())
        .isEqualTo(List.of("5", "15", "25"));
    assertThat(((SearchResult.Plan) Search.run(ground, SearchOptions.unbounded(true))).operators())
        .hasSize(4);
  }

  @Test
  void aCounterThatMayBeBoundedIsNotCalledUnbounded() {
    String twins =
        "c { n = 0; m = 0; procedure up { conditions { this.m < 20000 }; effects { this.n += 1; this.m += 1 } } }";
    assertThatThrownBy(() -> finite(task(twins, 1, "")))
        .hasMessageContaining("the range of 'c.n' depends on other variables");
  }

  private static GroundTask finite(PlanningTask task) {
    return Grounder.groundFinite(task, Deadline.never());
  }

  @Test
  void countersMayBoundEachOther() {
    String pair = "c { x = 0; y = 0; procedure up { effects { this.x += 1; this.y += 1 } } }";
    assertThat(new Agreement(task(pair, 1, "global { c.x = c.y; c.y <= 4 }")).everywhere())
        .isEqualTo(5 * 4);
  }

  @Test
  void brokenConstraintIsNoBoundUnderRepair() {
    PlanningTask task =
        task("c { n = 9; procedure up { effects { this.n += 1 } } }", 1, "global { c.n < 5 }");
    assertThatThrownBy(() -> finite(task.withRepair(true)))
        .isInstanceOfSatisfying(
            BadInput.class,
            fault -> assertThat(fault.problems().get(0).hints().get(0)).contains("--repair"));
  }

  @Test
  void overflowStopsAStep() {
    assertThat(
            new Agreement(task("c { n = 1; procedure twice { effects { this.n *= 2 } } }", 1, ""))
                .everywhere())
        .isEqualTo(63 * 4);
  }

  @Test
  void tooManyCallsAreRefusedAtTheAction() {
    PlanningTask task =
        task(
            "ops { procedure pair(a isref Server, b isref Server) { effects { a.note = b.note } } }",
            40,
            "");
    assertThatThrownBy(
            () -> Reachability.of(task, new Allowance(1000, 100, false), Deadline.never()))
        .isInstanceOfSatisfying(
            BadInput.class,
            fault -> assertThat(fault.problems().get(0).at().text()).contains("pair"))
        .hasMessageContaining("ground actions");
  }

  @Test
  void sumOfCostsHasALimit() {
    String dear =
        "ops { procedure buy(a isref Server) { cost = 600000000; effects { a.note = 1 } } }";
    assertThatThrownBy(() -> finite(task(dear, 2, ""))).hasMessageContaining("sum of costs");
  }

  @Test
  void largeChangingSetCannotBeAMember() {
    String sets =
        "lb { pool isset Server; old isset Server; procedure put(s isref Server) { effects { this.pool add(s); this.old add(this.pool) } } }";
    assertThatThrownBy(() -> ground(sets, 30, ""))
        .hasMessageContaining("'lb.pool' is changed by 'add'");
  }

  private static Stream<Operator> named(GroundTask task, String action) {
    return task.operators().stream()
        .filter(
            operator ->
                operator.label() instanceof Operator.CallOrigin step
                    && step.call().action().path().endsWith(action));
  }

  private static GroundTask ground(String objects, int servers, String rest) {
    return Grounder.ground(task(objects, servers, rest), Deadline.never());
  }

  private static PlanningTask task(String objects, int servers, String rest) {
    return Tasks.of(
        SERVERS
            + "initial state {\nfarm { s isa Server["
            + servers
            + "] }\n"
            + objects
            + "\n}\n"
            + rest);
  }
}
