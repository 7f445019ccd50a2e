package dev.sfpc.translators;

import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.GroundVariable;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.ground.task.ScaledSum;
import dev.sfpc.source.Sources;
import dev.sfpc.source.Span;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ground tasks made directly, with shapes of condition that few SFP files would give. */
public final class RawTasks {
  private static final Span NOWHERE = new Span(Sources.of("raw", ""), 0, 0);

  private final SplittableRandom dice;
  private final int[] sizes;
  private final List<Condition> made = new ArrayList<>();

  private RawTasks(long seed) {
    dice = new SplittableRandom(seed);
    sizes = dice.ints(dice.nextInt(3, 7), 0, 6).map(roll -> Math.max(2, roll - 1)).toArray();
  }

  public static GroundTask random(long seed) {
    return new RawTasks(seed).task();
  }

  public static GroundVariable variable(String name, int size, int initial) {
    List<Value> values = IntStream.range(0, size).<Value>mapToObj(Value.Int::new).toList();
    return new GroundVariable(name, values, initial, null, null);
  }

  public static Operator operator(String name, Condition precondition, Assignment... effects) {
    return new Operator(new Operator.SasOrigin(name), 1, precondition, List.of(effects));
  }

  public static List<Rule> rules(Condition... conditions) {
    return Stream.of(conditions).map(condition -> new Rule(condition, NOWHERE)).toList();
  }

  /** A lamp that is off and has to be switched on, which the operator "switch on" does. */
  public static GroundTask lamp() {
    return new GroundTask(
        List.of(variable("lamp", 2, 0)),
        List.of(
            operator("switch on", Conditions.is(0, 2, 0), new Assignment(0, 1)),
            operator("switch off", Conditions.is(0, 2, 1), new Assignment(0, 0))),
        List.of(),
        rules(Conditions.is(0, 2, 1)));
  }

  private GroundTask task() {
    List<GroundVariable> variables = new ArrayList<>();
    for (int size : sizes) {
      variables.add(variable("v" + variables.size(), size, dice.nextInt(size)));
    }
    long[] initial = variables.stream().mapToLong(GroundVariable::initial).toArray();
    List<Operator> operators = new ArrayList<>();
    for (int left = dice.nextInt(4, 14); left > 0; left--) {
      operators.add(operator("step " + left));
    }
    Condition[] invariants =
        some(0, 2, () -> condition(3)).stream()
            .map(each -> each.holds(initial) || dice.nextInt(20) == 0 ? each : Conditions.not(each))
            .toArray(Condition[]::new);
    Condition[] goals = some(0, 3, () -> condition(2)).toArray(Condition[]::new);
    return new GroundTask(variables, operators, rules(invariants), rules(goals));
  }

  private Operator operator(String name) {
    List<Condition> precondition = new ArrayList<>(some(0, 1, () -> condition(3)));
    List<Assignment> effects = new ArrayList<>();
    for (int variable : dice.ints(dice.nextInt(1, 4), 0, sizes.length).distinct().toArray()) {
      int value = dice.nextInt(sizes[variable]);
      switch (dice.nextInt(7)) {
        case 0 -> effects.addAll(table(variable));
        case 1 -> {
          Condition when = condition(2);
          effects.add(new Assignment(variable, value, when));
          Condition otherwise = Conditions.and(Conditions.not(when), condition(1));
          effects.add(new Assignment(variable, dice.nextInt(sizes[variable]), otherwise));
        }
        case 2 -> effects.add(new Assignment(variable, value));
        default -> {
          precondition.add(is(variable, (value + 1) % sizes[variable]));
          effects.add(new Assignment(variable, value));
        }
      }
    }
    return new Operator(
        new Operator.SasOrigin(name), dice.nextInt(4), Conditions.all(precondition), effects);
  }

  /** The variable becomes a partial function of one or two others. */
  private List<Assignment> table(int target) {
    int row = dice.nextInt(sizes.length);
    int column = dice.nextInt(sizes.length);
    List<Assignment> effects = new ArrayList<>();
    for (int a = 0; a < sizes[row]; a++) {
      for (int b = 0; b < sizes[column]; b++) {
        if (dice.nextInt(5) > 0) {
          Condition when = Conditions.and(is(row, a), is(column, b));
          effects.add(new Assignment(target, dice.nextInt(sizes[target]), when));
        }
      }
    }
    return effects;
  }

  private Condition condition(int depth) {
    int kind = depth == 0 ? 0 : dice.nextInt(9);
    if (kind < 2) {
      int variable = dice.nextInt(sizes.length);
      int[] values = dice.ints(sizes[variable] - 1, 0, sizes[variable]).distinct().toArray();
      return Conditions.oneOf(variable, sizes[variable], IntStream.of(values).sorted().toArray());
    } else if (kind == 2 && !made.isEmpty()) {
      Condition shared = made.get(dice.nextInt(made.size()));
      return dice.nextBoolean() ? shared : Conditions.not(shared);
    }
    List<Condition> parts = some(2, kind > 6 ? 6 : 3, () -> condition(dice.nextInt(depth)));
    Condition gate =
        kind == 8
            ? weighted(parts)
            : kind == 7
                ? Conditions.atLeast(dice.nextInt(1, parts.size()), parts)
                : kind > 4 ? Conditions.all(parts) : Conditions.any(parts);
    made.add(gate);
    return gate;
  }

  /** Some of these have too many totals to list. */
  private Condition weighted(List<Condition> given) {
    boolean many = dice.nextInt(6) == 0;
    List<Condition> parts = new ArrayList<>(given);
    parts.addAll(many ? some(9, 9, () -> condition(0)) : List.of());
    ScaledSum sum = ScaledSum.of(parts, index -> dice.nextLong(1, many ? 3_000 : 6));
    return sum.atLeast(sum.base() + sum.unit() * sum.sum().total() * dice.nextInt(3, 8) / 10);
  }

  private Condition is(int variable, int value) {
    return Conditions.is(variable, sizes[variable], value);
  }

  private List<Condition> some(int least, int most, Supplier<Condition> each) {
    return Stream.generate(each).limit(dice.nextInt(least, most + 1)).toList();
  }
}
