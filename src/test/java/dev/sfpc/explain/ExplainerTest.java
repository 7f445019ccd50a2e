package dev.sfpc.explain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.ground.Grounder;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.limits.Deadline;
import dev.sfpc.search.Search;
import dev.sfpc.search.SearchOptions;
import dev.sfpc.search.SearchResult;
import dev.sfpc.source.Sources;
import dev.sfpc.source.Span;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Exhaustive;
import dev.sfpc.testing.Expectations;
import dev.sfpc.testing.RandomTasks;
import dev.sfpc.testing.Tasks;
import dev.sfpc.testing.random.Construct;
import dev.sfpc.testing.random.Sample;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ExplainerTest {
  @TestFactory
  Stream<DynamicTest> fixtures() {
    return Expectations.each(
        "fixtures/no-plan", ".sfp", ".out", input -> explain(Tasks.read(input)).text());
  }

  @Provide
  Arbitrary<Sample> samples() {
    return RandomTasks.samples();
  }

  @Property(tries = 200, seed = "5")
  void causesHaveNoPlanAndEachIsNeeded(
      @ForAll("samples") Sample sample, @ForAll boolean coreIsKnown) {
    PlanningTask task = sample.task();
    Assume.that(!sample.constructs().contains(Construct.BOUND_BY_GLOBAL));
    Assume.that(Exhaustive.leastCost(task).isEmpty());
    Explanation explanation =
        coreIsKnown
            ? explain(task)
            : Explainer.explain(task, ground(task), List.of(), Deadline.never());
    Set<Span> places =
        explanation.causes().stream().map(Explanation.Culprit::at).collect(Collectors.toSet());
    assertThat(explanation.minimal()).isTrue();
    assertThat(Exhaustive.leastCost(only(task, places::contains))).as(explanation.text()).isEmpty();
    for (Span dropped : places) {
      PlanningTask rest = only(task, at -> places.contains(at) && !at.equals(dropped));
      assertThat(Exhaustive.leastCost(rest))
          .as("without %s of %s", dropped, explanation.text())
          .isPresent();
    }
  }

  @Test
  void findsOneBadConstraintAmongSixHundred() {
    PlanningTask task =
        upgrades(
            601,
            i ->
                i == 417
                    ? "s417.running"
                    : "if s" + i + ".version = 1 then s" + (i + 1) + ".version > 0");
    for (Explanation explanation :
        List.of(
            explain(task), Explainer.explain(task, ground(task), List.of(), Deadline.never()))) {
      assertThat(explanation.causes())
          .extracting(Explanation.Culprit::text)
          .containsExactly("s417.version = 2", "s417.running");
      assertThat(explanation.minimal()).isTrue();
    }
  }

  @Test
  void prefersTheShortestOfManyConflicts() {
    PlanningTask task =
        upgrades(
            41,
            i -> i == 39 ? "s39.running" : "if s" + (i + 1) + ".running then s" + i + ".running");
    assertThat(explain(task).causes())
        .extracting(Explanation.Culprit::text)
        .containsExactly("s39.version = 2", "s39.running");
  }

  @Test
  void longChainFitsAScreen() {
    PlanningTask task =
        upgrades(
            41, i -> i == 0 ? "s0.running" : "if s" + (i - 1) + ".running then s" + i + ".running");
    Explanation explanation =
        explain(task.withRequirements(task.goals().subList(39, 40), task.globals(), List.of()));
    assertThat(explanation.causes()).hasSize(41);
    assertThat(explanation.text().lines()).hasSizeLessThan(24);
    assertThat(explanation.text())
        .contains("... and 31 more", "s0.running = true must always hold");
  }

  @Test
  void admitsThatEffortOrTimeRanOut() {
    PlanningTask task = upgrades(20, i -> "s" + i + ".running");
    for (Explanation explanation :
        List.of(
            Explainer.explain(task, ground(task), List.of(), 0, Deadline.never()),
            Explainer.explain(
                task, ground(task), List.of(), Deadline.after(Duration.ofNanos(-1))))) {
      assertThat(explanation.minimal()).isFalse();
      assertThat(explanation.causes()).hasSize(39);
      assertThat(explanation.text()).contains("may not be minimal");
    }
  }

  @Test
  void namesTheObjectOfAGoalFromAGoalFile() {
    String schema = "schema S { on = false; }\n";
    PlanningTask task =
        Tasks.of(schema + "main { a isa S { } }", schema + "main { a isa S { on = true; } }");
    assertThat(explain(task).text())
        .contains("goal: a.on = true", "No action changes a.on, which stays false.");
  }

  @Test
  void underRepairBlamesWhatCannotBeMended() {
    PlanningTask task = upgrades(3, i -> "s" + i + ".version = " + (i + 2)).withRepair(true);
    Explanation explanation = explain(task);
    assertThat(explanation.causes())
        .extracting(Explanation.Culprit::text)
        .containsExactly("s1.version = 3");
    assertThat(explanation.text()).doesNotContain("--repair").contains("is only ever 1 or 2");
  }

  private static PlanningTask upgrades(int services, IntFunction<String> constraint) {
    return Tasks.of(
        Sources.read(Path.of("fixtures/no-plan/service.inc")).text()
            + block("initial state", services, i -> "s" + i + " isa Service")
            + block("goal", services, i -> "s" + i + ".version = 2")
            + block("global", services - 1, constraint));
  }

  private static String block(String head, int lines, IntFunction<String> line) {
    return IntStream.range(0, lines)
        .mapToObj(line)
        .collect(Collectors.joining("\n", head + " {\n", "\n}\n"));
  }

  private static PlanningTask only(PlanningTask task, Predicate<Span> kept) {
    return task.withRequirements(
        task.goals().stream().filter(goal -> kept.test(goal.at())).toList(),
        task.globals().stream().filter(global -> kept.test(global.at())).toList(),
        task.trajectories().stream().filter(trajectory -> kept.test(trajectory.at())).toList());
  }

  private static GroundTask ground(PlanningTask task) {
    return Grounder.ground(task, Deadline.never());
  }

  private static Explanation explain(PlanningTask task) {
    GroundTask ground = ground(task);
    SearchResult.ProvedUnsolvable proof =
        (SearchResult.ProvedUnsolvable) Search.run(ground, SearchOptions.unbounded(false));
    List<Rule> core = Stream.concat(proof.goals().stream(), proof.invariants().stream()).toList();
    return Explainer.explain(task, ground, core, Deadline.never());
  }
}
