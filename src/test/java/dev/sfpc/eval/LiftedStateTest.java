package dev.sfpc.eval;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.bench.Family;
import dev.sfpc.interpret.Interpreter;
import dev.sfpc.interpret.Run;
import dev.sfpc.limits.Progress;
import dev.sfpc.search.agenda.AgendaSearch;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.RandomTasks;
import dev.sfpc.testing.Tasks;
import dev.sfpc.testing.random.Sample;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random walks, with undoing, on which the lifted state must agree with the interpreter. */
class LiftedStateTest {
  private static final int SEEDS = Integer.getInteger("seeds", 150);

  @Test
  void smallTasksAgreeWithTheInterpreter() {
    assertThat(IntStream.range(0, SEEDS).map(seed -> walk(RandomTasks.sample(seed), seed)).sum())
        .isGreaterThan(SEEDS);
  }

  /** Only a range of some size gets an index. */
  @Test
  void crowdsAgreeWithTheInterpreter() {
    assertThat(IntStream.range(0, SEEDS).map(seed -> walk(RandomTasks.crowd(seed, 9), seed)).sum())
        .isGreaterThan(SEEDS);
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void everyTrialOfTheSearchIsKeptRight(Family family) {
    LiftedState state = Audit.stateOf(Tasks.of(family.generate(12, 5).source()));
    assertThat(new AgendaSearch(state, Progress.SILENT).pass()).isTrue();
  }

  /** Returns the number of steps taken. */
  private static int walk(Sample sample, long seed) {
    try {
      return walk(sample.task(), new Random(seed));
    } catch (LiftedState.Unsupported | ArithmeticException leftToGrounding) {
      return 0;
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(sample.toString(), e);
    }
  }

  private static int walk(PlanningTask task, Random dice) {
    Interpreter interpreter = new Interpreter(task);
    LiftedState state = Audit.stateOf(task);
    List<Call> calls = interpreter.calls();
    List<Run> runs = new ArrayList<>(Collections.singletonList(Run.start(interpreter)));
    assertThat(state.keepsInvariants()).isEqualTo(runs.get(0) != null);
    int taken = 0;
    for (int i = 0; i < 60 && runs.get(0) != null && !calls.isEmpty(); i++) {
      Call call = calls.get(dice.nextInt(calls.size()));
      Run next = runs.get(runs.size() - 1).after(call);
      assertThat(state.tryStep(state.actions().encode(call)))
          .as("%s runs", call)
          .isEqualTo(next != null);
      if (next != null) {
        runs.add(next);
        taken++;
      }
      if (dice.nextInt(8) == 0) {
        state.undoTo(dice.nextInt(runs.size()));
        runs.subList(state.stepCount() + 1, runs.size()).clear();
      }
      Run now = runs.get(runs.size() - 1);
      assertThat(Audit.plain(state)).isEqualTo(now.state());
      assertThat(state.meetsGoals()).as("the goals hold").isEqualTo(now.isComplete());
    }
    return taken;
  }
}
