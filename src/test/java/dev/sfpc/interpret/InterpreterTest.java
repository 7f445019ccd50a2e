package dev.sfpc.interpret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.task.Call;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.testing.Exhaustive;
import dev.sfpc.testing.Tasks;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The meaning of the language, case by case. All other stages are tested against this. */
class InterpreterTest {
  private static final String WORLD =
      """
      schema Node {
        up = false
        n = 7
        fresh : Bool
        peer isref Node
        crew isset Node
        procedure start { effects { this.up = true } }
        procedure stop { effects { this.up = false } }
        procedure act { effects { %s } }
      }
      initial state {
        a isa Node { up = true; peer = b; crew = (a, b) }
        b isa Node { n = 2 }
        c isa Node { peer = c }
      }
      %s
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.peer.n = 2                                    | true
          a.peer.peer = null                              | true
          b.peer.up = true                                | false
          b.peer.up != true                               | false
          not b.peer.up                                   | false
          if b.peer.up then a.n = 0                       | true
          a.fresh != true                                 | true
          a.fresh = false                                 | false
          a.n > b.n                                       | true
          a.n in (1, 7)                                   | true
          b.peer.n not in (1, 7)                          | false
          a.crew has b                                    | true
          a.crew has c                                    | false
          a.crew = (b, a)                                 | true
          foreach (b.crew as x) { x.up }                  | true
          foreach (b.peer.crew as x) { x.up }             | false
          forall (Node as x) { x.n >= 2 }                 | true
          exist (Node as x) = 2 { x.n = 7 }               | true
          exist (Node as x) < 1 { x.up }                  | false
          forall (Node as x) { :different(x.peer) }       | true
          forall (Node as x) { :different(x.n) }          | false
          forall (Node as x) { :different(x.peer.n) }     | false
          """)
  void formulas(String formula, boolean truth) {
    Interpreter interpreter = new Interpreter(task("this.up = true", "goal { " + formula + " }"));

    assertThat(interpreter.holdsAll(interpreter.task().goals(), interpreter.initial()))
        .isEqualTo(truth);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a | this.n = this.peer.n; this.peer.n = this.n     | a.n=2 b.n=7
          c | this.n = 1; this.peer.n = 1                    | c.n=1
          c | this.n = 1; this.peer.n = 2                    | blocked
          b | this.peer.up = true                            | blocked
          b | this.up = this.peer.up                         | blocked
          a | this.n += 1; b.n -= 5; c.n *= 2                | a.n=8 b.n=-3 c.n=14
          a | this.n /= -2                                   | a.n=-3
          a | this.n *= 9000000000000000000                  | blocked
          a | this.crew add(c); this.crew remove(a)          | a.crew=[b, c]
          c | this.crew add(c); this.peer.crew remove(this)  | blocked
          a | foreach this.crew as x { x.n = 0 }             | a.n=0 b.n=0
          """)
  void effects(String owner, String effects, String outcome) {
    Interpreter interpreter = new Interpreter(task(effects, ""));
    WorldState after =
        interpreter.successor(interpreter.initial(), call(interpreter, owner + ".act"));

    assertThat(after == null ? "blocked" : changes(interpreter.task(), after)).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sometime { b.up }                    | b.start b.stop                  | true
          sometime { b.up }                    | c.start                         | false
          within 0 { a.up }                    | a.stop                          | true
          within 2 { b.up }                    | c.start b.start                 | true
          within 1 { b.up }                    | c.start b.start                 | false
          within 5 { b.up }                    | c.start                         | false
          after { b.up } then { c.up }         | b.start b.stop c.start c.stop   | true
          after { b.up } then { c.up }         | b.start c.start c.stop          | false
          after { b.up } within 2 { c.up }     | b.start a.stop c.start          | true
          after { b.up } within 1 { c.up }     | b.start a.stop c.start          | false
          after { b.up } within 0 { a.up }     | b.start                         | true
          after { b.up } within 9 { c.up }     | b.start b.stop                  | false
          before { b.up } then { c.up }        | c.start c.stop b.start          | true
          before { b.up } then { b.up }        | b.start                         | false
          before { a.up } then { not b.up }    | c.start                         | false
          """)
  void trajectories(String constraint, String steps, boolean valid) {
    assertThat(isPlan(task("this.up = true", "goal { " + constraint + " }"), steps))
        .isEqualTo(valid);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          forall (Node as x) { x.up }          | b.start c.start                  | true
          forall (Node as x) { x.up }          | b.start                          | false
          forall (Node as x) { x.up }          | b.start b.stop b.start c.start   | false
          forall (Node as x) { x.up }          | a.stop a.start b.start c.start   | false
          exist (Node as x) = 3 { x.up }       | a.stop a.start b.start c.start   | true
          foreach (a.crew as x) { x.up }       | c.start a.act b.start            | true
          foreach (a.crew as x) { x.up }       | a.act c.start b.start            | false
          """)
  void repair(String constraint, String steps, boolean valid) {
    PlanningTask task = task("this.crew add(c)", "global { " + constraint + " }");

    assertThat(isPlan(task.withRepair(true), steps)).isEqualTo(valid);
    assertThat(isPlan(task, steps)).isFalse();
  }

  @Test
  void numbersCompareExactlyAndStringsAsVersions() {
    Value large = new Value.Int(Long.MAX_VALUE);

    assertThat(Relations.holds(large, Comparison.LESS, Value.number(0x1p63))).isTrue();
    assertThat(Relations.holds(Value.number(1.5), Comparison.AT_LEAST, new Value.Int(2))).isFalse();
    assertThat(
            Relations.holds(new Value.Text("8.10.0"), Comparison.GREATER, new Value.Text("8.9.2")))
        .isTrue();
    assertThat(Relations.holds(new Value.Text("1"), Comparison.AT_MOST, new Value.Int(1)))
        .isFalse();
  }

  @Test
  void exhaustiveSearchFindsTheLeastCostOrNone() {
    String goal = "goal { not b.up; sometime { b.up; c.up } }\n";

    assertThat(Exhaustive.leastCost(task("this.up = true", goal))).hasValue(3);
    assertThat(Exhaustive.leastCost(task("this.up = true", goal + "global { not c.up }")))
        .isEmpty();
  }

  private static PlanningTask task(String effects, String rules) {
    return Tasks.of(WORLD.formatted(effects, rules));
  }

  private static boolean isPlan(PlanningTask task, String steps) {
    List<Call> calls = new ArrayList<>();
    for (String step : steps.split(" ")) {
      calls.add(call(new Interpreter(task), step));
    }
    return Exhaustive.isPlan(task, calls);
  }

  private static Call call(Interpreter interpreter, String name) {
    return interpreter.calls().stream()
        .filter(call -> call.toString().equals(name))
        .findAny()
        .orElseThrow();
  }

  private static String changes(PlanningTask task, WorldState after) {
    return task.variables().stream()
        .filter(variable -> !after.get(variable).equals(variable.initial()))
        .map(variable -> variable.path() + "=" + after.get(variable).show())
        .collect(Collectors.joining(" "));
  }
}
