package dev.sfpc.check;

import static dev.sfpc.check.Fleets.each;
import static dev.sfpc.check.Fleets.oneByOne;
import static dev.sfpc.check.Fleets.servers;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.limits.Deadline;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.testing.Tasks;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ValidatorTest {
  private static final String TYPED =
      """
      enum Mode { idle, busy }
      schema Box {
        mode: Mode = Mode.idle;
        label = "$.b";
        next: *Box = null;
        def set(m: Mode, l: string, n: Box) {
          effect { this.mode = m; this.label = l; this.next = n; }
        }
      }
      main { a isa Box { } b isa Box { label = "plain"; } }
      """;

  @Test
  void rebuildsAllButNamesParametersAndOrder() {
    PlanningTask task = Fleets.rolling(2, 1);
    PlannedStep forged =
        new PlannedStep(
            "s0.stop",
            Map.of(),
            Map.of("x", Value.Bool.TRUE),
            Map.of(),
            99,
            List.of("Evil"),
            List.of());

    assertThat(validate(task, new StepGraph(false, List.of(forged))))
        .isEqualTo(Plan.of(task, "s0.stop").replay());
  }

  @Test
  void readsEachParameterAsItsDeclarationSays() {
    List<Value> meant =
        List.of(new Value.Symbol("Mode", "busy"), new Value.Text("$.b"), new Value.Ref("b"));

    assertThat(arguments(new Value.Ref("Mode.busy"), new Value.Ref("b"), new Value.Text("$b")))
        .isEqualTo(meant);
    assertThat(arguments(new Value.Text("busy"), new Value.Text("$.b"), new Value.Text("b")))
        .isEqualTo(meant);
    assertThat(arguments(meant.get(0), new Value.Text("b"), meant.get(2))).isEmpty();
    assertThat(arguments(meant.get(0), new Value.Ref("plain"), meant.get(2))).isEmpty();
    assertThat(arguments(meant.get(0), meant.get(1), Value.Special.NULL)).isEmpty();
  }

  @Test
  void namesAStepThatTheTaskDoesNotHave() {
    PlanningTask task = Fleets.task("", servers(1) + Fleets.client(0, 0) + "\n", "");
    Value s0 = new Value.Ref("s0");

    assertThat(fault(task, step("s0.stpo", Map.of())))
        .isEqualTo("step first (s0.stpo) is not an action of the task [did you mean 's0.stop'?]");
    assertThat(fault(task, step("c0.move", Map.of()))).contains("no value for the parameter 'to'");
    assertThat(fault(task, step("c0.move", Map.of("too", s0))))
        .contains("'too'", "did you mean 'to'");
    assertThat(fault(task, step("c0.move", Map.of("to", new Value.Ref("c0")))))
        .contains("the value c0");
    assertThat(fault(task, step("s0\u001b[2J", Map.of()))).doesNotContain("\u001b");
  }

  @Test
  void showsAnOrderThatFails() {
    PlanningTask task = Fleets.rolling(3, 1);
    StepGraph workflow = parallel(List.of("s0.stop", "s0.start", "s1.stop"), Map.of(1, List.of(0)));
    Verdict.Rejected fault = (Verdict.Rejected) validate(task, workflow);

    assertThat(fault.step()).isEqualTo(2);
    assertThat(fault.problem().message())
        .isEqualTo("step 2 (s1.stop) breaks this global constraint");
    assertThat(fault.problem().hints())
        .contains("the workflow allows this order: step 0 (s0.stop), step 2 (s1.stop)");
  }

  @Test
  void findsOneMissingEdgeAmongThousands() {
    PlanningTask task = Fleets.rolling(1000, 200);
    List<PlannedStep> steps = new ArrayList<>(Plan.of(task, oneByOne(0, 1000)).parallel().steps());
    assertThat(steps.get(1900).path()).endsWith(".stop");
    steps.set(1900, steps.get(1900).after(List.of()));

    assertThat(validate(task, new StepGraph(true, steps))).isInstanceOf(Verdict.Rejected.class);
  }

  @Test
  void provesACountWhoseStagesWaitForEachOther() {
    List<PlannedStep> steps = new ArrayList<>();
    for (int stage = 0; stage < 20; stage++) {
      String action = stage % 2 == 0 ? ".stop" : ".start";
      List<Integer> earlier =
          IntStream.range(Math.max(0, steps.size() - 30), steps.size()).boxed().toList();
      for (String name : each(stage / 2 * 30, stage / 2 * 30 + 30, i -> "s" + i + action)) {
        steps.add(step(name, Map.of()).after(earlier));
      }
    }

    assertThat(validate(Fleets.rolling(300, 30), new StepGraph(true, steps)))
        .isInstanceOf(Verdict.Accepted.class);
    assertThat(Orders.isProved(Fleets.rolling(300, 30), new StepGraph(true, steps))).isTrue();
  }

  @Test
  void triesAllOrdersOfStepsThatCommuteOrElseSaysThatItCannotDecide() {
    PlanningTask task =
        Tasks.of(
            """
            schema Node { procedure report { effects { log.lines += 1 } } }
            initial state { log { lines = 0 }; nodes isa Node[200] }
            """);

    assertThat(validate(task, parallel(each(0, 5, i -> "nodes[" + i + "].report"), Map.of())))
        .isInstanceOf(Verdict.Accepted.class);
    assertThat(validate(task, parallel(each(0, 200, i -> "nodes[" + i + "].report"), Map.of())))
        .isInstanceOfSatisfying(
            Verdict.Unproved.class,
            verdict ->
                assertThat(verdict.problem().hints())
                    .anyMatch(hint -> hint.contains("step 1 (nodes[1].report) wait for step 0")));
  }

  @Test
  void synchronizedStepsMustBeOrdered() {
    PlanningTask task =
        Tasks.of(
            """
            schema Disk { full = false; synchronized procedure fill { effects { this.full = true } } }
            initial state { host { a isa Disk; b isa Disk } }
            """);
    Verdict verdict = validate(task, parallel(List.of("host.a.fill", "host.b.fill"), Map.of()));

    assertThat(((Verdict.Rejected) verdict).problem().message())
        .isEqualTo(
            "step 0 (host.a.fill) and step 1 (host.b.fill) are synchronized, but neither waits for the other");
  }

  private static List<Value> arguments(Value mode, Value label, Value next) {
    PlanningTask task = Tasks.of(TYPED, "main { }");
    PlannedStep step = step("a.set", Map.of("n", next, "m", mode, "l", label));
    return validate(task, new StepGraph(false, List.of(step))) instanceof Verdict.Accepted valid
        ? List.copyOf(valid.workflow().steps().get(0).parameters().values())
        : List.of();
  }

  private static Verdict validate(PlanningTask task, StepGraph workflow) {
    return Validator.validate(task, workflow, Deadline.never());
  }

  private static String fault(PlanningTask task, PlannedStep step) {
    StepGraph workflow = new StepGraph(false, List.of(step));
    Verdict.Rejected fault =
        (Verdict.Rejected) Validator.validate(task, workflow, List.of("first"), Deadline.never());
    return fault.problem().message() + " " + fault.problem().hints();
  }

  private static PlannedStep step(String path, Map<String, Value> parameters) {
    return new PlannedStep(path, parameters, Map.of(), Map.of(), 1, List.of(), List.of());
  }

  private static StepGraph parallel(List<String> names, Map<Integer, List<Integer>> edges) {
    return new StepGraph(
        true,
        IntStream.range(0, names.size())
            .mapToObj(i -> step(names.get(i), Map.of()).after(edges.getOrDefault(i, List.of())))
            .toList());
  }
}
