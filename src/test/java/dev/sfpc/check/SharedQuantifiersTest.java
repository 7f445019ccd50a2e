package dev.sfpc.check;

import static dev.sfpc.check.Fleets.client;
import static dev.sfpc.check.Fleets.lines;
import static dev.sfpc.check.Fleets.servers;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.check.trace.Trace;
import dev.sfpc.interpret.Evaluator;
import dev.sfpc.interpret.Scope;
import dev.sfpc.limits.Deadline;
import dev.sfpc.task.Formula;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Requirement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts that are large enough to be indexed and shared, at every bound, against the plain way. */
class SharedQuantifiersTest {
  private static final int SIZE = 18;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(Server as x) %s { x != me.server; x.up }",
        "(Server as x) %s { if x != me.server then not x.up }",
        "(Server as x) %s { x = me.server; x.up }",
        "(Client as x) %s { x.server = me.server; x != me }",
        "(Client as x) %s { x.server.zone != me.server.zone }",
        "(Client as x) %s { if x.server = me.server then x.server.up }"
      })
  void agreeWithTheInterpreter(String count) {
    List<String> relations = List.of("=", "!=", "<", "<=", ">", ">=");
    String rules =
        lines(
            2 * (SIZE + 1),
            i ->
                "exist (Client as me) { me = c1\nexist "
                    + count.formatted(relations.get(i % 6) + " " + i / 2)
                    + " }");
    String objects = servers(SIZE) + "c0 isa Client\n" + lines(SIZE, i -> client(i + 1, i / 2));
    PlanningTask free = Fleets.task("", objects, "goal {\n" + rules + "}");
    List<Requirement> goals = new ArrayList<>(free.goals());
    free.goals()
        .forEach(goal -> goals.add(new Requirement(new Formula.Not(goal.formula()), goal.at())));
    PlanningTask task = free.withRequirements(goals, List.of(), List.of());
    Trace trace = new Trace(task, Plan.of(task, steps()).calls(), Deadline.never());

    for (int i = 0; i <= trace.calls().size(); i++) {
      int time = i;
      Evaluator plain = new Evaluator(task, variable -> trace.timelines().valueAt(variable, time));
      for (Trace.Check goal : trace.goals()) {
        Formula formula = goal.formula();
        assertThat(goal.signal().holdsAt(time)).isEqualTo(plain.holds(formula, Scope.EMPTY));
      }
    }
  }

  /** The client under test visits two servers, and the others come and go. */
  private static List<String> steps() {
    Random random = new Random(1);
    List<String> steps = new ArrayList<>();
    for (int i = 0; i < SIZE; i++) {
      steps.add("s" + (i + 9) % SIZE + ".stop");
      steps.add("c1.move s" + random.nextInt(2));
      steps.add("c" + (2 + random.nextInt(5)) + ".move s" + random.nextInt(4));
    }
    return steps;
  }
}
