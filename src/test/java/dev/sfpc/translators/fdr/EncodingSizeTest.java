package dev.sfpc.translators.fdr;

import static dev.sfpc.translators.RawTasks.operator;
import static dev.sfpc.translators.RawTasks.rules;
import static dev.sfpc.translators.RawTasks.variable;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.GroundVariable;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Shapes of task on which a normal form explodes. */
class EncodingSizeTest {
  private static Condition on(int variable) {
    return Conditions.is(variable, 2, 1);
  }

  private static Condition off(int variable) {
    return Conditions.is(variable, 2, 0);
  }

  private static List<Condition> each(int count, IntFunction<Condition> part) {
    return IntStream.range(0, count).mapToObj(part).toList();
  }

  /** Switches that all start on, and that can be turned off only where the guard holds. */
  private static GroundTask switches(int count, Condition guard, Condition invariant) {
    List<GroundVariable> variables = new ArrayList<>();
    List<Operator> operators = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      variables.add(variable("s" + i, 2, 1));
      operators.add(operator("start " + i, off(i), new Assignment(i, 1)));
      operators.add(operator("stop " + i, Conditions.and(on(i), guard), new Assignment(i, 0)));
    }
    return new GroundTask(variables, operators, rules(invariant), rules(off(0)));
  }

  private static FdrTask encode(GroundTask task) {
    return Encoder.encode(task, Deadline.never());
  }

  private static long size(GroundTask task) {
    return encode(task).actions().stream()
        .mapToLong(action -> 1 + action.prevail().size() + action.changes().size())
        .sum();
  }

  private static void assertLinear(int small, IntFunction<GroundTask> family) {
    assertThat(size(family.apply(4 * small))).isLessThan(5 * size(family.apply(small)));
  }

  @Test
  void manyClausesOnOneVariable() {
    assertLinear(
        50,
        n ->
            switches(
                2 * n + 1,
                Conditions.TRUE,
                Conditions.all(
                    each(n, i -> Conditions.any(List.of(on(2 * n), on(2 * i), on(2 * i + 1)))))));
  }

  @Test
  void aCountThatEveryStepNeeds() {
    IntFunction<Condition> most = n -> Conditions.atLeast(n / 2, each(n, EncodingSizeTest::on));
    assertLinear(150, n -> switches(n, Conditions.TRUE, most.apply(n)));
    assertLinear(150, n -> switches(n, most.apply(n), Conditions.TRUE));
  }

  @Test
  void aCountWhoseChangeDependsOnTheState() {
    IntFunction<Condition> pair = i -> Conditions.and(on(2 * i), on(2 * i + 1));
    assertLinear(
        100, n -> switches(2 * n, Conditions.TRUE, Conditions.atLeast(n / 2, each(n, pair))));
  }

  @Test
  void aWideDisjunctionThatEveryStepNeeds() {
    assertLinear(
        300, n -> switches(n, Conditions.TRUE, Conditions.any(each(n, EncodingSizeTest::on))));
  }

  @Test
  void aWideDisjunctionKeepsItsMeaning() {
    GroundTask wide =
        switches(140, Conditions.TRUE, Conditions.any(each(140, i -> i < 3 ? on(i) : off(i))));
    GroundTask task =
        new GroundTask(
            wide.variables(), wide.operators().subList(0, 10), wide.invariants(), wide.goals());
    assertThat(encode(task).variables()).anyMatch(variable -> variable.name().equals("count 1"));
    new Lockstep(task, encode(task)).assertSameSteps();
  }

  @Test
  void aSmallCountNeedsNoBookkeepingSteps() {
    Condition most = Conditions.atLeast(8, each(10, EncodingSizeTest::on));
    assertThat(encode(switches(10, Conditions.TRUE, most)).actions())
        .allMatch(action -> action.starts() != null)
        .filteredOn(action -> action.name().startsWith("stop"))
        .hasSize(10 * 2);
  }

  @Test
  void aFormulaThatIsExponentialAsATree() {
    int depth = 40;
    Condition parity = on(0);
    for (int i = 1; i < depth; i++) {
      parity =
          Conditions.or(
              Conditions.and(parity, on(i)), Conditions.and(Conditions.not(parity), off(i)));
    }
    assertThat(size(switches(depth, parity, Conditions.TRUE))).isLessThan(200L * depth * depth);
  }

  @Test
  void aRotationOfManyVariables() {
    assertLinear(
        50,
        n -> {
          GroundTask base = switches(n, Conditions.TRUE, Conditions.TRUE);
          List<Assignment> effects = new ArrayList<>();
          for (int i = 0; i < n; i++) {
            effects.add(new Assignment((i + 1) % n, 1, on(i)));
            effects.add(new Assignment((i + 1) % n, 0, off(i)));
          }
          Operator rotate = operator("rotate", Conditions.TRUE, effects.toArray(Assignment[]::new));
          return new GroundTask(base.variables(), List.of(rotate), List.of(), base.goals());
        });
  }

  @Test
  void anIncrementIsOneActionForEachValue() {
    int size = 10_000;
    Assignment[] effects =
        IntStream.range(0, size - 1)
            .mapToObj(i -> new Assignment(0, i + 1, Conditions.is(0, size, i)))
            .toArray(Assignment[]::new);
    GroundTask task =
        new GroundTask(
            List.of(variable("x", size, 0)),
            List.of(
                operator("increment", Conditions.not(Conditions.is(0, size, size - 2)), effects)),
            List.of(),
            rules(Conditions.is(0, size, 5)));
    assertThat(encode(task).actions()).hasSize(size - 2).allMatch(a -> a.starts() != null);
  }
}
