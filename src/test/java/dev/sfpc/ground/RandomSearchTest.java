package dev.sfpc.ground;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.search.Search;
import dev.sfpc.search.SearchOptions;
import dev.sfpc.search.SearchResult;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Exhaustive;
import dev.sfpc.testing.RandomTasks;
import dev.sfpc.testing.random.Sample;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Grounding and search together, against exhaustive search by the reference interpreter. */
class RandomSearchTest {
  @Provide
  Arbitrary<Sample> samples() {
    return RandomTasks.samples();
  }

  @Property(tries = 200, seed = "4")
  void searchFindsWhatExhaustiveSearchFinds(@ForAll("samples") Sample sample) {
    PlanningTask task = sample.task();
    OptionalLong least = Exhaustive.leastCost(task);
    GroundTask ground = Grounder.ground(task, Deadline.never());
    for (boolean optimal : List.of(true, false)) {
      SearchResult result = Search.run(ground, SearchOptions.unbounded(optimal));
      assertThat(result)
          .isInstanceOf(
              least.isPresent() ? SearchResult.Plan.class : SearchResult.ProvedUnsolvable.class);
      if (result instanceof SearchResult.Plan plan) {
        List<Call> calls =
            plan.operators().stream()
                .flatMap(
                    operator ->
                        operator.label() instanceof Operator.CallOrigin step
                            ? Stream.of(step.call())
                            : Stream.empty())
                .toList();
        assertThat(Exhaustive.isPlan(task, calls)).as("%s is a plan", calls).isTrue();
        assertThat(!optimal || Exhaustive.cost(task, calls) == least.getAsLong())
            .as("%s costs %s", calls, least)
            .isTrue();
      }
    }
  }
}
