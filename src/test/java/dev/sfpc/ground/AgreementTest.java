package dev.sfpc.ground;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.interpret.Interpreter;
import dev.sfpc.interpret.Run;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.RandomTasks;
import dev.sfpc.testing.random.Sample;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** The ground task against the reference interpreter, on random tasks. */
class AgreementTest {
  @Provide
  Arbitrary<Sample> samples() {
    return RandomTasks.samples();
  }

  @Property(tries = 150, seed = "1")
  void everyReachableStateHasTheSameSuccessors(@ForAll("samples") Sample sample) {
    new Agreement(sample.task()).everywhere();
  }

  @Property(tries = 150, seed = "6")
  void theSameHoldsWithNumericVariables(@ForAll("samples") Sample sample) {
    Agreement.numeric(sample.task()).everywhere();
  }

  /** Only many objects bring shared counts and wide variables into play. */
  @Property(tries = 6, seed = "2")
  void crowdedTasksAgreeAlongRandomWalks(@ForAll @IntRange(max = 1_000_000) int seed) {
    new Agreement(RandomTasks.crowd(seed, 36).task()).alongWalk(new Random(seed), 40);
  }

  @Property(tries = 100, seed = "3")
  void bothDialectsGiveTheSameTask(@ForAll("samples") Sample sample) {
    net.jqwik.api.Assume.that(sample.isInBothDialects());
    assertThat(behaviour(sample.typedTask())).isEqualTo(behaviour(sample.task()));
  }

  /**
   * Each reachable state, whether it is a goal, and where each call leads from it, at what cost.
   */
  static Set<String> behaviour(PlanningTask task) {
    Interpreter interpreter = new Interpreter(task);
    List<Call> calls = interpreter.calls();
    Set<String> facts = new TreeSet<>();
    calls.forEach(call -> facts.add(call + " costs " + interpreter.cost(call)));
    Set<Run> seen = new HashSet<>(Stream.ofNullable(Run.start(interpreter)).toList());
    Deque<Run> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      Run run = open.remove();
      String from = describe(run, task);
      facts.add(from);
      for (Call call : calls) {
        Run next = run.after(call);
        if (next != null) {
          facts.add(from + " " + call + " " + describe(next, task));
          Stream.of(next).filter(seen::add).forEach(open::add);
        }
      }
    }
    facts.add(
        task.variables().stream()
            .map(v -> v.path() + "=" + v.initial().show())
            .sorted()
            .toList()
            .toString());
    return facts;
  }

  private static String describe(Run run, PlanningTask task) {
    return task.variables().stream()
            .filter(variable -> !run.state().get(variable).equals(variable.initial()))
            .map(variable -> variable.path() + "=" + run.state().get(variable).show())
            .sorted()
            .toList()
        + (run.isComplete() ? " done" : "");
  }
}
