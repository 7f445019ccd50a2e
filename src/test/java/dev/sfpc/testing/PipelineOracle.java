package dev.sfpc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.limits.Deadline;
import dev.sfpc.pipeline.Backend;
import dev.sfpc.pipeline.Planner;
import dev.sfpc.pipeline.Stages;
import dev.sfpc.task.PlanningTask;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalLong;

/** Holds the whole pipeline, from a task to its checked workflow, to exhaustive search. */
public final class PipelineOracle {
  private static final Stages UNHEARD =
      new Stages() {
        @Override
        public void started(String stage) {}

        @Override
        public void finished(String stage, Duration time, Map<String, Long> sizes) {}

        @Override
        public void note(String text) {}

        @Override
        public void report(String activity, long done, long total) {}
      };

  private PipelineOracle() {}

  public static Planner.Result plan(PlanningTask task, Backend backend, boolean parallel) {
    return new Planner(parallel, Deadline.never(), UNHEARD).plan(task, backend);
  }

  /**
   * Asserts the verdict, and that the plan costs no less than the least or, if optimal, no more.
   */
  public static void assertAgrees(Planner.Result result, OptionalLong leastCost, boolean optimal) {
    if (result instanceof Planner.Found found) {
      assertThat(leastCost).as("the least cost, beside a plan").isPresent();
      assertThat(found.workflow().cost())
          .isBetween(leastCost.getAsLong(), optimal ? leastCost.getAsLong() : Long.MAX_VALUE);
    } else {
      String reason = ((Planner.Impossible) result).explanation().text();
      assertThat(leastCost).as("the least cost, beside %s", reason).isEmpty();
      assertThat(reason.lines()).as("a summary and a cause").hasSizeGreaterThan(1);
    }
  }
}
