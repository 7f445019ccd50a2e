package dev.sfpc.translators;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.ground.Grounder;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.search.Search;
import dev.sfpc.search.SearchOptions;
import dev.sfpc.search.SearchResult;
import dev.sfpc.source.Sources;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Exhaustive;
import dev.sfpc.testing.RandomTasks;
import dev.sfpc.testing.random.Sample;
import dev.sfpc.translators.decode.DecodedStep;
import dev.sfpc.translators.decode.PlanDecoder;
import dev.sfpc.translators.fdr.Encoder;
import dev.sfpc.translators.fdr.FdrTask;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** The exported text, read back and searched exhaustively, says what the task itself says. */
@StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
class EquivalenceTest {
  @Provide
  Arbitrary<Sample> samples() {
    return RandomTasks.samples();
  }

  @Provide
  Arbitrary<Integer> seeds() {
    return Arbitraries.randomValue(random -> random.nextInt());
  }

  @Property(tries = 100, seed = "4")
  void exportsOfSfpTasks(@ForAll("samples") Sample sample) {
    PlanningTask task = sample.task();
    assertExportsAgree(
        Grounder.groundFinite(task, Deadline.never()),
        Exhaustive.cheapestPlan(task).map(plan -> Exhaustive.cost(task, plan)),
        plan -> Exhaustive.isPlan(task, plan.stream().map(EquivalenceTest::call).toList()));
  }

  @Property(tries = 30, seed = "4")
  void exportsOfRawTasks(@ForAll("seeds") int seed) {
    GroundTask task = RawTasks.random(seed);
    assertExportsAgree(
        task,
        StateSpace.cheapestPlan(task).map(StateSpace::cost),
        plan -> StateSpace.isPlan(task, plan));
  }

  private static void assertExportsAgree(
      GroundTask task, Optional<Long> leastCost, Predicate<List<Operator>> replays) {
    assertThat(
            Search.run(task, SearchOptions.unbounded(true)) instanceof SearchResult.Plan builtIn
                ? Optional.of(StateSpace.cost(builtIn.operators()))
                : Optional.empty())
        .as("the built-in search")
        .isEqualTo(leastCost);
    FdrTask encoded = Encoder.encode(task, Deadline.never());
    for (GroundTask read : List.of(Exports.throughSas(encoded), Exports.throughPddl(encoded))) {
      Optional<List<Operator>> plan = StateSpace.cheapestPlan(read);
      assertThat(plan.map(StateSpace::cost)).isEqualTo(leastCost);
      if (plan.isPresent()) {
        List<Operator> decoded =
            PlanDecoder.decode(encoded, Sources.of("plan", Exports.planText(plan.get()))).stream()
                .map(DecodedStep::operator)
                .toList();
        assertThat(replays.test(decoded)).as("%s replays", decoded).isTrue();
        assertThat(leastCost).contains(StateSpace.cost(decoded));
      }
    }
    Statistics.collect(leastCost.map(cost -> cost > 0 ? "plan" : "free").orElse("none"));
    Statistics.coverage(
        coverage -> {
          coverage.check("plan").percentage(share -> share >= 10);
          coverage.check("none").percentage(share -> share > 10);
        });
  }

  private static Call call(Operator operator) {
    return ((Operator.CallOrigin) operator.label()).call();
  }
}
