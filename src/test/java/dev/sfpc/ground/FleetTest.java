package dev.sfpc.ground;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.ground.reach.Allowance;
import dev.sfpc.ground.reach.Reachability;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.ground.task.WeightedSum;
import dev.sfpc.limits.Deadline;
import dev.sfpc.task.PlanningTask;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FleetTest {
  @ParameterizedTest
  @EnumSource
  void workAndSizeGrowLinearly(LargeTasks fleet) {
    long[] small = measure(fleet.task(140));
    long[] large = measure(fleet.task(560));
    assertThat(large[0]).as("work").isLessThan(5 * small[0]);
    assertThat(large[1]).as("size").isLessThan(5 * small[1]);
  }

  @ParameterizedTest
  @EnumSource
  void agreesWithTheInterpreter(LargeTasks fleet) {
    assertThat(new Agreement(fleet.task(70)).alongWalk(new Random(1), 25)).isPositive();
  }

  private static long[] measure(PlanningTask task) {
    Reachability.ReachedCalls reached = Reachability.of(task, Allowance.SEARCH, Deadline.never());
    GroundTask ground = Grounder.compile(task, reached);
    return new long[] {reached.paths().worklist().work(), size(ground)};
  }

  /** Literals and effects, with each large gate counted once. */
  static long size(GroundTask task) {
    long[] size = {0};
    Set<WeightedSum> seen = new HashSet<>();
    Consumer<Condition> count =
        condition -> Conditions.forEachAtom(condition, seen, literal -> size[0]++);
    for (Operator operator : task.operators()) {
      count.accept(operator.precondition());
      operator.effects().forEach(effect -> count.accept(effect.when()));
      size[0] += operator.effects().size();
    }
    Stream.concat(task.invariants().stream(), task.goals().stream())
        .map(Rule::condition)
        .forEach(count);
    return size[0];
  }
}
