package dev.sfpc.pipeline;

import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Exhaustive;
import dev.sfpc.testing.PipelineOracle;
import dev.sfpc.testing.RandomTasks;
import dev.sfpc.testing.random.Construct;
import dev.sfpc.testing.random.Sample;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The built-in backend on random tasks. {@code -Dseeds=N} and {@code -DfirstSeed=N} try others. */
class PlannerTest {
  private static final int FIRST_SEED = Integer.getInteger("firstSeed", 0);
  private static final int SEEDS = Integer.getInteger("seeds", 150);

  @TestFactory
  Stream<DynamicTest> agreesWithExhaustiveSearch() {
    return IntStream.range(FIRST_SEED, FIRST_SEED + SEEDS)
        .mapToObj(RandomTasks::sample)
        .map(sample -> DynamicTest.dynamicTest("seed " + sample.seed(), () -> judge(sample)));
  }

  private static void judge(Sample sample) {
    PlanningTask task = sample.task();
    judge(task, sample);
    // Under repair, a counter whose only bound is broken at the start has no end.
    if (!task.globals().isEmpty() && !sample.constructs().contains(Construct.BOUND_BY_GLOBAL)) {
      judge(task.withRepair(!task.repair()), sample);
    }
  }

  private static void judge(PlanningTask task, Sample sample) {
    OptionalLong least = Exhaustive.leastCost(task);
    for (boolean optimal : List.of(false, true)) {
      try {
        Backend backend = new Backend.BuiltIn(optimal, Objective.COST);
        PipelineOracle.assertAgrees(
            PipelineOracle.plan(task, backend, sample.seed() % 2 == 0), least, optimal);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError(
            "%s (optimal: %s, repair: %s)%n%s".formatted(e, optimal, task.repair(), sample), e);
      }
    }
  }
}
