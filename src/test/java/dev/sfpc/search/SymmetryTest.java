package dev.sfpc.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.bench.Family;
import dev.sfpc.bench.Fleet;
import dev.sfpc.ground.Grounder;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.ground.task.Substitution;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.Progress;
import dev.sfpc.search.classical.AStarSearch;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.SearchOutcome;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Exhaustive;
import dev.sfpc.testing.Tasks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Optimal search among interchangeable objects. */
class SymmetryTest {
  /**
   * Variables 0 to 2 belong to three hosts. Variables 3 and 4 are guests: on a host, or on none.
   */
  private static final int[] SIZES = {3, 3, 3, 4, 4};

  private static final int[][] HOST_ORDERS = {
    {0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}
  };

  /** In every third task one operator is dearer than its images, so that a symmetry is false. */
  @Test
  void pruningKeepsTheLeastCost() {
    int longPlans = 0;
    for (int seed = 0; seed < Integer.getInteger("seeds", 100); seed++) {
      GroundTask task = symmetric(seed, seed % 3 == 0);
      OptionalLong least = GroundOracle.leastCost(task);
      Effort effort = new Effort(Deadline.never(), Progress.SILENT, SearchOptions.UNLIMITED);

      SearchOutcome outcome = new AStarSearch(task, 0, effort).proceed(Long.MAX_VALUE);

      assertThat(outcome instanceof SearchOutcome.Solved)
          .as("seed %d", seed)
          .isEqualTo(least.isPresent());
      if (outcome instanceof SearchOutcome.Solved solved) {
        List<Operator> plan = solved.steps().stream().mapToObj(task.operators()::get).toList();
        assertThat(GroundOracle.isPlan(task, plan)).as("seed %d", seed).isTrue();
        assertThat(least).as("seed %d", seed).hasValue(GroundOracle.cost(plan));
        longPlans += plan.size() > 2 ? 1 : 0;
      }
    }
    assertThat(longPlans).isGreaterThan(15);
  }

  /** Without pruning, none of these is proved with ten times the work. */
  @ParameterizedTest
  @CsvSource({"EVACUATE, 24", "CONSOLIDATE, 20", "ROLLING, 30", "LOCK, 20"})
  void fleetsAreProvedWithLittleWork(Family family, int size) {
    Fleet fleet = family.generate(size, 1);
    assertThat(leastCost(Tasks.of(fleet.source()))).isEqualTo(fleet.leastCost());
  }

  @Test
  void numbersChangePlacesToo() {
    PlanningTask task =
        Tasks.of(
            """
            schema Disk {
              free = 0
              sub grow { cost = 3; effect { this.free += 1000000 } }
              sub give(to isref Disk) {
                condition { this.free > 0; to != this }
                effect { this.free -= 1000000; to.free += 1000000 }
              }
            }
            initial state {
              a isa Disk { free = 7000000 }; b isa Disk; c isa Disk; d isa Disk; e isa Disk
              f isa Disk { free = 1000000 }
            }
            goal { forall (Disk as x) { x.free >= 2000000 } }
            """);
    assertThat(leastCost(task)).isEqualTo(5 + 4 * 3);
  }

  private static long leastCost(PlanningTask task) {
    SearchOptions options = new SearchOptions(true, Deadline.never(), Progress.SILENT, 20_000_000);
    SearchResult result = Search.run(Grounder.ground(task, Deadline.never()), options);
    List<Call> plan = Operator.calls(((SearchResult.Plan) result).operators());
    assertThat(Exhaustive.isPlan(task, plan)).isTrue();
    return Exhaustive.cost(task, plan);
  }

  private static GroundTask symmetric(int seed, boolean flawed) {
    GroundTask task = SmallTasks.of(seed, SIZES);
    List<Operator> operators = new ArrayList<>();
    List<Rule> goals = new ArrayList<>();
    for (int[] hosts : HOST_ORDERS) {
      for (boolean guestsSwap : List.of(false, true)) {
        Renaming renaming = new Renaming(hosts, guestsSwap);
        task.operators().stream().limit(7).map(renaming::operator).forEach(operators::add);
        for (Rule goal : task.goals()) {
          if (goal.condition() instanceof Literal literal && literal.variable() % 3 == 0) {
            // Guests cannot be on every host at once, so they are to be on none.
            Condition wanted = literal.variable() == 0 ? literal : Conditions.is(3, 4, 3);
            goals.add(new Rule(renaming.condition(wanted), goal.at()));
          }
        }
      }
    }
    if (flawed) {
      Operator old = operators.get(seed % operators.size());
      operators.replaceAll(
          each ->
              each.equals(old)
                  ? new Operator(old.label(), old.cost() + 5, old.precondition(), old.effects())
                  : each);
    }
    return new GroundTask(task.variables(), operators, List.of(), goals);
  }

  private record Renaming(int[] hosts, boolean guestsSwap) {
    int variable(int variable) {
      return variable < 3 ? hosts[variable] : guestsSwap ? 7 - variable : variable;
    }

    int value(int variable, int value) {
      return variable >= 3 && value < 3 ? hosts[value] : value;
    }

    Condition condition(Condition condition) {
      return new Substitution(
              literal ->
                  Conditions.oneOf(
                      variable(literal.variable()),
                      literal.domainSize(),
                      Arrays.stream(literal.values())
                          .map(old -> value(literal.variable(), old))
                          .sorted()
                          .toArray()))
          .apply(condition);
    }

    Operator operator(Operator old) {
      List<Assignment> effects =
          old.effects().stream()
              .map(
                  effect ->
                      new Assignment(
                          variable(effect.variable()),
                          value(effect.variable(), effect.value()),
                          condition(effect.when())))
              .toList();
      return new Operator(old.label(), old.cost(), condition(old.precondition()), effects);
    }
  }
}
