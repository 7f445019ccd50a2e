package dev.sfpc.translators.fdr;

import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.limits.Deadline;
import dev.sfpc.translators.RawTasks;
import java.util.Map;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/**
 * In every reachable state, the encoding has the ground task's steps and its verdict on the goal.
 */
class SameStepsTest {
  private static final Linker.LinkBudget STINGY = new Linker.LinkBudget(1, 0);

  private static final Map<String, String> STRATEGIES =
      Map.of(
          "mirror",
          "v\\d is .*",
          "counter",
          "count \\d+",
          "mirror of a counter",
          "count \\d+ is .*",
          "digits",
          "count \\d+ digit 2",
          "recount",
          "count \\d+ has part .*",
          "carry",
          "count \\d+ goes",
          "latch",
          "pending effect .*",
          "chain",
          "bookkeeping",
          "padding",
          "bookkeeping begun");

  @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
  @Property(tries = 120, seed = "4", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void encodingHasTheSameSteps(@ForAll @LongRange(min = 0) long seed) {
    GroundTask task = RawTasks.random(seed);
    FdrTask encoded = Encoder.encode(task, Deadline.never());
    new Lockstep(task, encoded).assertSameSteps();
    new Lockstep(task, Encoder.encode(task, STINGY, Deadline.never())).assertSameSteps();

    STRATEGIES.forEach(
        (strategy, name) ->
            reached(
                strategy,
                encoded.variables().stream().anyMatch(variable -> variable.name().matches(name))));
    reached("split", encoded.actions().stream().anyMatch(a -> a.name().matches("step.*variant.*")));
    reached("goal check", encoded.actions().stream().anyMatch(a -> a.name().endsWith("goal")));
  }

  private static void reached(String strategy, boolean used) {
    Statistics.label(strategy)
        .collect(used)
        .coverage(coverage -> coverage.check(true).percentage(share -> share > 2));
  }
}
