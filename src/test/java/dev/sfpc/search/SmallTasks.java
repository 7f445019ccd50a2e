package dev.sfpc.search;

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
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Random ground tasks with few states, but with the shapes that the search treats specially: large
 * shared gates, variables in many invariants, wide domains and conditional effects.
 */
final class SmallTasks {
  private static final Span NOWHERE = new Span(Sources.of("random", ""), 0, 0);

  private final Random dice;
  private final int[] sizes;
  private final List<Condition> largeGates = new ArrayList<>();

  private SmallTasks(long seed) {
    dice = new Random(seed);
    sizes = dice.ints(3 + dice.nextInt(4), 2, 5).toArray();
    if (dice.nextInt(4) == 0) {
      sizes[0] = 20 + dice.nextInt(6);
    }
  }

  private SmallTasks(long seed, int[] sizes) {
    dice = new Random(seed);
    this.sizes = sizes;
  }

  /** A task whose variables have these many values. */
  static GroundTask of(long seed, int... sizes) {
    return new SmallTasks(seed, sizes).task();
  }

  static GroundTask of(long seed) {
    return new SmallTasks(seed).task();
  }

  private GroundTask task() {
    List<GroundVariable> variables = new ArrayList<>();
    for (int size : sizes) {
      List<Value> values = IntStream.range(0, size).<Value>mapToObj(Value.Int::new).toList();
      variables.add(
          new GroundVariable("v" + variables.size(), values, dice.nextInt(size), null, null));
    }
    for (int i = dice.nextInt(3); i > 0; i--) {
      largeGates.add(largeGate());
    }
    List<Operator> operators = new ArrayList<>();
    for (int i = 6 + dice.nextInt(14) + sizes[0]; i > 0; i--) {
      operators.add(operator("op" + i));
    }
    GroundTask free = new GroundTask(variables, operators, List.of(), List.of());
    List<long[]> walk = walk(free);
    return new GroundTask(variables, operators, invariants(walk), goals(walk));
  }

  /** Rules that one run keeps make for long plans; the goal is sometimes off that run. */
  private List<long[]> walk(GroundTask task) {
    List<long[]> states = new ArrayList<>(List.of(task.initialState()));
    for (int tries = 0; tries < 60 && states.size() < 9; tries++) {
      Operator operator = task.operators().get(dice.nextInt(task.operators().size()));
      long[] last = states.get(states.size() - 1);
      if (operator.precondition().holds(last)) {
        states.add(operator.apply(last));
      }
    }
    return states;
  }

  private List<Rule> invariants(List<long[]> walk) {
    List<Rule> rules = new ArrayList<>();
    boolean many = dice.nextInt(3) == 0;
    List<long[]> kept = dice.nextInt(4) == 0 ? walk.subList(0, 1) : walk;
    for (int tries = many ? 500 : 12; tries > 0; tries--) {
      Condition condition =
          many
              ? Conditions.any(List.of(literal(0), literal(), literal(), condition(1)))
              : Conditions.or(condition(2), condition(1));
      if (kept.stream().allMatch(condition::holds) || dice.nextInt(10_000) == 0) {
        rules.add(new Rule(condition, NOWHERE));
      }
    }
    return rules;
  }

  private List<Rule> goals(List<long[]> walk) {
    List<Rule> rules = new ArrayList<>();
    long[] end = walk.get(walk.size() - 1);
    for (int variable = 0; variable < sizes.length; variable++) {
      int value = dice.nextInt(8) == 0 ? dice.nextInt(sizes[variable]) : (int) end[variable];
      if (dice.nextInt(4) > 0) {
        rules.add(new Rule(Conditions.is(variable, sizes[variable], value), NOWHERE));
      }
    }
    Condition extra = condition(2);
    if (extra.holds(end)) {
      rules.add(new Rule(extra, NOWHERE));
    }
    return rules;
  }

  private Operator operator(String name) {
    List<Assignment> effects = new ArrayList<>();
    int first = dice.nextInt(3) == 0 ? 0 : dice.nextInt(sizes.length);
    int kind = dice.nextInt(12);
    if (kind == 0) {
      for (int value = 0; value + 1 < sizes[first]; value++) {
        effects.add(new Assignment(first, value + 1, Conditions.is(first, sizes[first], value)));
      }
    } else {
      effects.add(new Assignment(first, dice.nextInt(sizes[first])));
    }
    int second = (first + 1 + dice.nextInt(sizes.length - 1)) % sizes.length;
    if (kind >= 7) {
      Condition when = kind >= 10 ? condition(1) : Conditions.TRUE;
      effects.add(new Assignment(second, dice.nextInt(sizes[second]), when));
    }
    Condition precondition =
        switch (dice.nextInt(4)) {
          case 0 -> Conditions.TRUE;
          case 1 -> literal(first);
          case 2 -> Conditions.and(literal(), literal());
          default -> condition(2);
        };
    return new Operator(new Operator.SasOrigin(name), dice.nextInt(4), precondition, effects);
  }

  private Condition condition(int depth) {
    if (depth == 0 || dice.nextBoolean()) {
      return !largeGates.isEmpty() && dice.nextInt(5) == 0
          ? largeGates.get(dice.nextInt(largeGates.size()))
          : literal();
    }
    List<Condition> parts = new ArrayList<>();
    for (int i = 2 + dice.nextInt(3); i > 0; i--) {
      parts.add(condition(depth - 1));
    }
    return dice.nextInt(3) == 0
        ? weighted(parts)
        : Conditions.atLeast(1 + dice.nextInt(parts.size()), parts);
  }

  private Condition weighted(List<Condition> parts) {
    ScaledSum sum = ScaledSum.of(parts, index -> 1 + dice.nextInt(7));
    return sum.atLeast(sum.base() + 1 + dice.nextLong(1 + sum.unit() * sum.sum().total()));
  }

  private Condition largeGate() {
    int kind = dice.nextInt(4);
    List<Condition> parts = new ArrayList<>();
    for (int i = 18 + dice.nextInt(6); i > 0; i--) {
      Condition rare = Conditions.all(List.of(exact(), exact(), exact()));
      parts.add(kind == 0 ? Conditions.not(rare) : kind == 1 ? rare : literal());
    }
    int needed = kind == 0 ? parts.size() : kind == 1 ? 1 : 6 + dice.nextInt(6);
    return kind == 3 ? weighted(parts) : Conditions.atLeast(needed, parts);
  }

  private Condition exact() {
    int variable = dice.nextInt(sizes.length);
    return Conditions.is(variable, sizes[variable], dice.nextInt(sizes[variable]));
  }

  private Condition literal() {
    return literal(dice.nextInt(sizes.length));
  }

  private Condition literal(int variable) {
    int[] values =
        dice.ints(dice.nextInt(4) == 0 ? 2 : 1, 0, sizes[variable]).sorted().distinct().toArray();
    Condition listed = Conditions.oneOf(variable, sizes[variable], values);
    return dice.nextInt(3) == 0 ? Conditions.not(listed) : listed;
  }
}
