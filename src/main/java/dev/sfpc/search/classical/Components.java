package dev.sfpc.search.classical;

import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Atom;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Gate;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Update;
import dev.sfpc.ground.task.Valuation;
import dev.sfpc.ground.task.WeightedSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Splits a task into parts that share no variable that a useful operator changes. Their plans, one
 * after the other, are a plan for the whole, and the least costs add up.
 */
public final class Components {
  private static final int NONE = -1;

  private final GroundTask task;
  private final BitSet changing = new BitSet();

  /** Union-find over the variables. */
  private final int[] leaders;

  private final Map<WeightedSum, Integer> largeSums = new HashMap<>();

  private Components(GroundTask task) {
    this.task = task;
    leaders = IntStream.range(0, task.variables().size()).toArray();
  }

  /** The parts that have goals. */
  public static List<Projection> of(GroundTask task, Effort effort) {
    if (!task.axioms().isEmpty()) {
      return List.of(new Projection(task));
    }
    Relevance relevance = new Relevance(task);
    Components components = new Components(task);
    int[] operators = relevance.operators().stream().toArray();
    for (int index : operators) {
      task.operators().get(index).forEachWritten(components.changing::set);
    }
    components.changing.and(relevance.variables());
    effort.spend(16L * task.operators().size());
    return components.cut(operators, effort);
  }

  private List<Projection> cut(int[] operators, Effort effort) {
    int[] ofOperators =
        Arrays.stream(operators).map(index -> join(task.operators().get(index))).toArray();
    int[] ofGoals = task.goals().stream().mapToInt(goal -> join(goal.condition())).toArray();
    // Parts are numbered from 1 in the order of their goals; part 0 is never cut.
    int[] numbers = new int[leaders.length];
    int count = 1;
    Valuation initially = new Valuation(task.initialState());
    Buckets goals = new Buckets();
    for (int i = 0; i < ofGoals.length; i++) {
      if (ofGoals[i] == NONE) {
        goals.add(initially.holds(task.goals().get(i).condition()) ? 0 : count++, i);
      } else {
        int leader = find(ofGoals[i]);
        numbers[leader] = numbers[leader] == 0 ? count++ : numbers[leader];
        goals.add(numbers[leader], i);
      }
    }
    Buckets variables = new Buckets();
    changing.stream().forEach(variable -> variables.add(numbers[find(variable)], variable));
    Buckets steps = new Buckets();
    for (int i = 0; i < operators.length; i++) {
      steps.add(numbers[find(ofOperators[i])], operators[i]);
    }
    int[][] goalsOf = goals.group(count);
    int[][] variablesOf = variables.group(count);
    int[][] stepsOf = steps.group(count);
    List<Projection> parts = new ArrayList<>(count);
    for (int i = 1; i < count; i++) {
      parts.add(
          new Projection(
              task, variablesOf[i], stepsOf[i], goalsOf[i], Projection.Outside.FROZEN, effort));
    }
    return parts;
  }

  /** Joins the changing variables that it touches, and returns one of them. */
  private int join(Operator operator) {
    int[] joined = {join(operator.precondition())};
    IntConsumer add =
        variable -> joined[0] = union(joined[0], changing.get(variable) ? variable : NONE);
    operator.forEachWritten(add);
    for (Assignment effect : operator.effects()) {
      joined[0] = union(joined[0], join(effect.when()));
    }
    for (Update update : operator.updates()) {
      joined[0] = union(joined[0], join(update.when()));
      update.value().forEachVariable(add);
    }
    return joined[0];
  }

  /** The same for a condition; {@link #NONE} if it reads none. */
  private int join(Condition condition) {
    int joined = NONE;
    if (condition instanceof Gate gate) {
      Integer known = gate.sum().isLarge() ? largeSums.get(gate.sum()) : null;
      if (known != null) {
        return known;
      }
      for (Condition part : gate.parts()) {
        joined = union(joined, join(part));
      }
      if (gate.sum().isLarge()) {
        largeSums.put(gate.sum(), joined);
      }
    } else {
      for (int variable : ((Atom) condition).variables()) {
        joined = union(joined, changing.get(variable) ? variable : NONE);
      }
    }
    return joined;
  }

  private int union(int a, int b) {
    if (a != NONE && b != NONE) {
      leaders[find(a)] = find(b);
    }
    return Math.max(a, b);
  }

  private int find(int variable) {
    int at = variable;
    while (leaders[at] != at) {
      leaders[at] = leaders[leaders[at]];
      at = leaders[at];
    }
    return at;
  }
}
