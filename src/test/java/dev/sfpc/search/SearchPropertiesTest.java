package dev.sfpc.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.Progress;
import dev.sfpc.search.compile.Flattening;
import dev.sfpc.search.full.GreedySearch;
import dev.sfpc.search.full.OptimalSearch;
import dev.sfpc.search.local.FastPath;
import dev.sfpc.search.model.Effort;
import dev.sfpc.search.model.FlatTask;
import dev.sfpc.search.model.Outcome;
import dev.sfpc.search.model.World;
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
@PropertyDefaults(tries = 300, shrinking = ShrinkingMode.OFF)
class SearchPropertiesTest {
  private final Effort effort =
      new Effort(Deadline.never(), Progress.SILENT, SearchOptions.UNLIMITED);

  @Property(seed = "1")
  void theSearchAgreesWithExhaustiveSearch(@ForAll long seed, @ForAll boolean optimal) {
    GroundTask task = SmallTasks.of(seed);
    OptionalLong least = GroundOracle.leastCost(task);
    SearchResult result = Search.run(task, SearchOptions.unbounded(optimal));
    if (least.isEmpty()) {
      SearchResult.NoPlan proof = (SearchResult.NoPlan) result;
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
    World world = new World(flatten(task), effort);
    Random dice = new Random(seed);
    for (int step = 0; step < 40; step++) {
      int[] state = world.state().clone();
      for (int move = 0; move < task.operators().size(); move++) {
        Operator operator = task.operators().get(move);
        if (!Arrays.equals(state, operator.apply(state))) {
          assertThat(world.allows(move)).isEqualTo(GroundOracle.allows(task, operator, state));
        }
      }
      int move = dice.nextInt(task.operators().size());
      if (world.allows(move)) {
        world.apply(move);
        assertThat(world.state()).isEqualTo(task.operators().get(move).apply(state));
      }
    }
  }

  @Property(seed = "3")
  void everyMethodIsRightOnItsOwn(@ForAll long seed) {
    GroundTask task = startingWithinItsInvariants(seed);
    FlatTask flat = flatten(task);
    OptionalLong least = GroundOracle.leastCost(task);
    Outcome cheapest = new OptimalSearch(flat, Outcome.UNDECIDED, effort).proceed(Long.MAX_VALUE);
    Outcome greedy = new GreedySearch(flat, effort).proceed(Long.MAX_VALUE);
    Outcome fast = FastPath.solve(flat, effort);
    for (Outcome outcome :
        fast instanceof Outcome.Undecided
            ? List.of(cheapest, greedy)
            : List.of(cheapest, greedy, fast)) {
      if (least.isEmpty()) {
        assertThat(outcome).isInstanceOf(Outcome.Unsolvable.class);
      } else {
        assertThat(GroundOracle.isPlan(task, operators(task, outcome))).isTrue();
      }
    }
    least.ifPresent(
        cost -> assertThat(GroundOracle.cost(operators(task, cheapest))).isEqualTo(cost));
    Statistics.collect(fast instanceof Outcome.Undecided);
    Statistics.coverage(seen -> seen.check(false).percentage(share -> share > 90));
  }

  @Property(seed = "4")
  void aWanderingPlanLosesEveryRemovableStep(@ForAll long seed) {
    GroundTask task = startingWithinItsInvariants(seed);
    Random dice = new Random(seed);
    List<Operator> walk = new ArrayList<>();
    int[] state = task.initialState();
    for (int tries = 0; tries < 80; tries++) {
      Operator operator = task.operators().get(dice.nextInt(task.operators().size()));
      if (GroundOracle.allows(task, operator, state)) {
        walk.add(operator);
        state = operator.apply(state);
      }
    }
    int[] end = state;
    GroundTask reached =
        new GroundTask(
            task.variables(),
            task.operators(),
            task.invariants(),
            task.goals().stream().filter(goal -> goal.condition().holds(end)).toList());
    assertIsTightPlan(reached, NeedlessSteps.remove(reached, walk, Deadline.never()));
  }

  private static GroundTask startingWithinItsInvariants(long seed) {
    GroundTask task = SmallTasks.of(seed);
    Assume.that(GroundOracle.allHold(task.invariants(), task.initialState()));
    return task;
  }

  private FlatTask flatten(GroundTask task) {
    return new Flattening(task, effort).task(task.operators());
  }

  private static List<Operator> operators(GroundTask task, Outcome outcome) {
    return Arrays.stream(((Outcome.Solved) outcome).moves())
        .mapToObj(task.operators()::get)
        .toList();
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
