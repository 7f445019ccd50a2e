package dev.sfpc.translators.downward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.LimitReached;
import dev.sfpc.pipeline.Backend;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Exhaustive;
import dev.sfpc.testing.PipelineOracle;
import dev.sfpc.testing.RandomTasks;
import dev.sfpc.translators.RawTasks;
import dev.sfpc.translators.StateSpace;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The driver and the export, with the Fast Downward that the environment names. */
@EnabledIfEnvironmentVariable(named = "FD_SEARCH", matches = ".+")
class RealPlannerTest {
  private static final String LANDMARKS =
      System.getenv().getOrDefault("FD_PREPROCESS", "").isEmpty()
          ? "landmark_sum(lm_reasonable_orders_hps(lm_rhw()))"
          : "lmcount(lm_rhw(reasonable_orders=true))";

  static Stream<GroundTask> tasks() {
    GroundTask lamp = RawTasks.lamp();
    Stream<GroundTask> degenerate =
        Stream.of(Conditions.TRUE, Conditions.FALSE, Conditions.is(0, 2, 0), Conditions.is(0, 2, 1))
            .map(RawTasks::rules)
            .flatMap(
                goal ->
                    Stream.of(
                        new GroundTask(lamp.variables(), lamp.operators(), List.of(), goal),
                        new GroundTask(lamp.variables(), lamp.operators(), goal, goal),
                        new GroundTask(lamp.variables(), List.of(), List.of(), goal)));
    return Stream.of(
            Stream.of(new GroundTask(List.of(), List.of(), List.of(), List.of())),
            degenerate,
            LongStream.range(0, 30).mapToObj(RawTasks::random))
        .flatMap(tasks -> tasks);
  }

  private static Optional<List<Operator>> plan(GroundTask task, String options, boolean optimal) {
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.put("FD_OPTIONS", options);
    PlannerResult result =
        FastDownward.plan(
            task,
            new PlannerOptions(environment, Path.of(""), optimal, Deadline.never(), notice -> {}));
    if (result instanceof PlannerResult.PlannerPlan plan) {
      assertThat(StateSpace.isPlan(task, plan.operators())).isTrue();
      return Optional.of(plan.operators());
    }
    return Optional.empty();
  }

  @ParameterizedTest(name = "task {index}")
  @MethodSource("tasks")
  void agreesWithExhaustiveSearch(GroundTask task) {
    Optional<Long> leastCost = StateSpace.cheapestPlan(task).map(StateSpace::cost);
    assertThat(plan(task, "", true).map(StateSpace::cost)).isEqualTo(leastCost);
    assertThat(plan(task, "", false).isPresent()).isEqualTo(leastCost.isPresent());

    String lama = "--search 'lazy_greedy([ff(), " + LANDMARKS + "])'";
    if (leastCost.isPresent()) {
      assertThat(plan(task, lama, false)).isPresent();
    } else {
      assertThatThrownBy(() -> plan(task, lama, false)).isInstanceOf(LimitReached.class);
    }
  }

  /** Sums, logic and conditional effects, through the export and back. */
  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void plansRandomTasksAsExhaustiveSearchDoes(int seed) {
    PlanningTask task = RandomTasks.sample(seed).task();
    OptionalLong least = Exhaustive.leastCost(task);
    for (boolean optimal : List.of(false, true)) {
      PipelineOracle.assertAgrees(
          PipelineOracle.plan(task, new Backend.Downward(optimal, System.getenv()), false),
          least,
          optimal);
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 40));
  }

  @Test
  void aBoundedSearchProvesNothing() {
    assertThatThrownBy(() -> plan(RawTasks.lamp(), "--search astar(blind(),bound=1)", false))
        .isInstanceOf(LimitReached.class);
  }

  @Test
  void wrongOptionsFailWithThePlannersWords() {
    assertThatThrownBy(() -> plan(RawTasks.lamp(), "--search no_such_search()", false))
        .isInstanceOf(PlannerFailed.class)
        .hasMessageContaining("no_such_search");
  }
}
