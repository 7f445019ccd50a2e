package dev.sfpc.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.ground.regress.Threats;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.Progress;
import dev.sfpc.search.classical.AStarSearch;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.GreedySearch;
import dev.sfpc.search.classical.PatternRefinement;
import dev.sfpc.search.classical.RelaxedReachability;
import dev.sfpc.search.classical.SearchOutcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/** Each method of search on its own, since in the whole one can hide the fault of another. */
@PropertyDefaults(tries = 150, shrinking = ShrinkingMode.OFF)
class SearchPropertiesTest {
  private final Effort effort =
      new Effort(Deadline.never(), Progress.SILENT, SearchOptions.UNLIMITED);

  @Property(seed = "1")
  void theSearchAgreesWithExhaustiveSearch(@ForAll long seed, @ForAll boolean optimal) {
    GroundTask task = SmallTasks.of(seed);
    OptionalLong least = GroundOracle.leastCost(task);
    SearchResult result = Search.run(task, SearchOptions.unbounded(optimal));
    if (least.isEmpty()) {
      SearchResult.ProvedUnsolvable proof = (SearchResult.ProvedUnsolvable) result;
      GroundTask blamed =
          new GroundTask(task.variables(), task.operators(), proof.invariants(), proof.goals());
      assertThat(GroundOracle.leastCost(blamed)).isEmpty();
      Statistics.collect("none");
    } else {
      List<Operator> plan = ((SearchResult.Plan) result).operators();
      assertIsTightPlan(task, plan);
      assertThat(GroundOracle.cost(plan) == least.getAsLong() || !optimal).isTrue();
      Statistics.collect(plan.size() > 2 ? "long" : "short");
    }
    Statistics.coverage(
        seen -> {
          seen.check("none").percentage(share -> share > 10);
          seen.check("long").percentage(share -> share > 10);
        });
  }

  @Property(seed = "2")
  void preconditionsStandInForInvariants(@ForAll long seed) {
    GroundTask task = startingWithinItsInvariants(seed);
    GroundTask guarded = guarded(task);
    Random dice = new Random(seed);
    long[] state = task.initialState();
    for (int step = 0; step < 40; step++) {
      for (int i = 0; i < task.operators().size(); i++) {
        Operator operator = task.operators().get(i);
        if (!Arrays.equals(state, operator.apply(state))) {
          assertThat(guarded.operators().get(i).precondition().holds(state))
              .isEqualTo(GroundOracle.allows(task, operator, state));
        }
      }
      Operator next = guarded.operators().get(dice.nextInt(task.operators().size()));
      state = next.precondition().holds(state) ? next.apply(state) : state;
    }
  }

  @Property(seed = "3")
  void everyMethodIsRightOnItsOwn(@ForAll long seed) {
    GroundTask task = startingWithinItsInvariants(seed);
    GroundTask guarded = guarded(task);
    OptionalLong least = GroundOracle.leastCost(task);
    SearchOutcome cheapest = new AStarSearch(guarded, effort).proceed(Long.MAX_VALUE);
    SearchOutcome greedy = new GreedySearch(guarded, effort).proceed(Long.MAX_VALUE);
    for (SearchOutcome outcome : List.of(cheapest, greedy)) {
      if (least.isEmpty()) {
        assertThat(outcome).isInstanceOf(SearchOutcome.Unsolvable.class);
      } else {
        assertThat(GroundOracle.isPlan(task, operators(task, outcome))).isTrue();
      }
    }
    least.ifPresent(
        cost -> assertThat(GroundOracle.cost(operators(task, cheapest))).isEqualTo(cost));
    for (SearchOutcome outcome :
        List.of(
            new PatternRefinement(guarded, effort).proceed(Long.MAX_VALUE),
            RelaxedReachability.refute(guarded, effort))) {
      boolean refuted = outcome instanceof SearchOutcome.Unsolvable;
      assertThat(refuted && least.isPresent()).isFalse();
      Statistics.collect(refuted);
    }
    Statistics.coverage(seen -> seen.check(true).percentage(share -> share > 5));
  }

  @Property(seed = "5")
  void aKnownCostIsBeatenOnlyIfItCanBe(@ForAll long seed) {
    GroundTask task = SmallTasks.of(seed);
    OptionalLong least = GroundOracle.leastCost(task);
    Assume.that(least.isPresent());
    SearchOptions options = SearchOptions.unbounded(true);
    assertThat(Search.cheaperThan(least.getAsLong(), task, options))
        .isInstanceOf(SearchResult.ProvedUnsolvable.class);
    List<Operator> plan =
        ((SearchResult.Plan) Search.cheaperThan(least.getAsLong() + 1, task, options)).operators();
    assertIsTightPlan(task, plan);
    assertThat(GroundOracle.cost(plan)).isEqualTo(least.getAsLong());
  }

  @Property(seed = "4")
  void aWanderingPlanLosesEveryRemovableStep(@ForAll long seed) {
    GroundTask task = startingWithinItsInvariants(seed);
    Random dice = new Random(seed);
    List<Operator> walk = new ArrayList<>();
    long[] state = task.initialState();
    for (int tries = 0; tries < 80; tries++) {
      Operator operator = task.operators().get(dice.nextInt(task.operators().size()));
      if (GroundOracle.allows(task, operator, state)) {
        walk.add(operator);
        state = operator.apply(state);
      }
    }
    long[] end = state;
    GroundTask reached =
        new GroundTask(
            task.variables(),
            task.operators(),
            List.of(),
            task.goals().stream().filter(goal -> goal.condition().holds(end)).toList());
    assertIsTightPlan(reached, Search.shorten(reached, walk, Deadline.never()));
  }

  private static GroundTask startingWithinItsInvariants(long seed) {
    GroundTask task = SmallTasks.of(seed);
    Assume.that(GroundOracle.allHold(task.invariants(), task.initialState()));
    return task;
  }

  private static GroundTask guarded(GroundTask task) {
    Threats threats = new Threats(task.invariants());
    List<Operator> operators =
        task.operators().stream().map(each -> threats.guard(each, task.variables())).toList();
    return new GroundTask(task.variables(), operators, List.of(), task.goals());
  }

  private static List<Operator> operators(GroundTask task, SearchOutcome outcome) {
    return ((SearchOutcome.Solved) outcome)
        .steps().stream().mapToObj(task.operators()::get).toList();
  }

  private static void assertIsTightPlan(GroundTask task, List<Operator> plan) {
    assertThat(GroundOracle.isPlan(task, plan)).isTrue();
    for (int step = 0; step < plan.size(); step++) {
      List<Operator> shorter = new ArrayList<>(plan);
      shorter.remove(step);
      assertThat(GroundOracle.isPlan(task, shorter)).as("without step %d", step).isFalse();
    }
  }
}
