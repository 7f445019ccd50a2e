package dev.sfpc.translators.lifted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.interpret.Interpreter;
import dev.sfpc.interpret.Run;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** Walks a task and its export side by side, and checks that they allow the same steps. */
final class LiftedBisimulation {
  private record Pair(Run run, PddlSimulator.PddlState state, List<Call> way) {}

  private LiftedBisimulation() {}

  /** Checks every step from up to {@code mostStates} states. The task has no trajectories. */
  static void check(LiftedFiles files, int mostStates, Random random) {
    PlanningTask task = files.task();
    Interpreter interpreter = new Interpreter(task);
    PddlSimulator simulator = new PddlSimulator(files.export().pddl());
    Map<List<String>, Call> calls = new HashMap<>();
    interpreter.calls().forEach(call -> calls.put(files.step(call), call));
    List<List<String>> steps = simulator.steps();
    assertThat(steps).containsAll(calls.keySet());

    List<Pair> open = new ArrayList<>();
    Set<List<Object>> seen = new HashSet<>();
    open.add(new Pair(Run.start(interpreter), simulator.initial(), List.of()));
    for (int visited = 0; visited < mostStates && !open.isEmpty(); visited++) {
      Pair pair = open.remove(random.nextInt(open.size()));
      PddlSimulator.Reader state = simulator.in(pair.state);
      assertThat(state.isGoal())
          .as("the goal after %s", pair.way)
          .isEqualTo(pair.run != null && pair.run.isComplete());
      for (List<String> step : steps) {
        Call call = calls.get(step);
        PddlSimulator.Transition next = state.apply(step);
        // A step that breaks a constraint can be taken in PDDL, but nothing can follow it.
        boolean canRun =
            call != null
                && pair.run != null
                && interpreter.successor(pair.run.state(), call) != null;
        assertThat(next != null).as("%s after %s", step, pair.way).isEqualTo(canRun);
        if (next != null) {
          assertThat(next.cost()).as("the cost of %s", step).isEqualTo(interpreter.cost(call));
          Run run = pair.run.after(call);
          if (seen.add(Arrays.asList(run, next.state()))) {
            open.add(
                new Pair(
                    run, next.state(), Stream.concat(pair.way.stream(), Stream.of(call)).toList()));
          }
        }
      }
    }
  }
}
