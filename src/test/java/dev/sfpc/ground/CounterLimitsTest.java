package dev.sfpc.ground;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.ground.lifted.IntegerRange;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.GroundVariable;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Quantity;
import dev.sfpc.ground.task.Update;
import dev.sfpc.limits.Deadline;
import dev.sfpc.task.Arithmetic;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import dev.sfpc.testing.Tasks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CounterLimitsTest {
  private static final int SIZE = 3;
  private static final int COUNTER = 3;
  private static final Variable SOURCE =
      Tasks.of("initial state { c { n = 2 } }\ngoal { c.n = 2 }").variables().get(0);

  @Test
  void noWalkLeavesTheRange() {
    int rangesMet = 0;
    for (int seed = 0; seed < 2_000; seed++) {
      Random dice = new Random(seed);
      GroundTask task = task(dice);
      IntegerRange range = CounterLimits.of(task, Deadline.never()).get(SOURCE);
      long[] state = task.initialState();
      long highest = state[COUNTER];
      for (int step = 0; step < 60; step++) {
        Operator operator = task.operators().get(dice.nextInt(task.operators().size()));
        state = operator.precondition().holds(state) ? operator.apply(state) : state;
        assertThat(state[COUNTER]).as("seed %d", seed).isBetween(range.least(), range.most());
        highest = Math.max(highest, state[COUNTER]);
      }
      rangesMet += highest == range.most() && highest > 3 ? 1 : 0;
    }
    assertThat(rangesMet).isGreaterThan(30);
  }

  private static GroundTask task(Random dice) {
    List<Value> values = IntStream.range(0, SIZE).<Value>mapToObj(Value.Int::new).toList();
    List<GroundVariable> variables =
        new ArrayList<>(
            Collections.nCopies(COUNTER, new GroundVariable("v", values, 0, null, null)));
    variables.add(new GroundVariable("n", List.of(), 2, SOURCE, null));
    List<Operator> operators = new ArrayList<>();
    for (int i = 2 + dice.nextInt(4); i > 0; i--) {
      int variable = dice.nextInt(COUNTER);
      List<Assignment> effects =
          new ArrayList<>(List.of(new Assignment(variable, dice.nextInt(SIZE), seldom(dice))));
      if (dice.nextInt(4) == 0) {
        effects.add(new Assignment((variable + 1) % COUNTER, dice.nextInt(SIZE), seldom(dice)));
      }
      Quantity amount = new Quantity.Numeral(dice.nextInt(7) - 3);
      Quantity value =
          dice.nextInt(8) == 0
              ? amount
              : Quantity.of(new Quantity.Fluent(COUNTER), Arithmetic.ADD, amount);
      operators.add(
          new Operator(
              new Operator.SasOrigin("step"),
              1,
              Conditions.and(Conditions.is(variable, SIZE, dice.nextInt(2)), seldom(dice)),
              effects,
              List.of(Update.of(COUNTER, value, seldom(dice)))));
    }
    return new GroundTask(variables, operators, List.of(), List.of());
  }

  private static Condition seldom(Random dice) {
    return dice.nextInt(4) > 0
        ? Conditions.TRUE
        : Conditions.is(dice.nextInt(COUNTER), SIZE, dice.nextInt(SIZE)).negate();
  }
}
