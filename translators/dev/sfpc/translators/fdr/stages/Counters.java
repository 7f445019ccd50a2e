package dev.sfpc.translators.fdr.stages;

import dev.sfpc.ground.regress.Regression;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Writes the stages that keep the counters right after an operator's effects. */
final class Counters {
  private record CounterPart(int counter, int index) {}

  /**
   * The first change that a step makes to a counter starts within the range that the invariants
   * allow.
   */
  private record Addition(int counter, long amount, boolean isFirst) {}

  private final Variables variables;
  private final Checks checks;
  private final List<Counter> counters;
  private final Map<Integer, List<CounterPart>> readers = new HashMap<>();
  private final Map<Integer, Condition> ranges = new HashMap<>();
  private final Map<Addition, List<Stage>> additions = new HashMap<>();
  private final Map<CounterPart, Stage> comparisons = new HashMap<>();
  private final Map<Addition, List<Stage>> carries = new HashMap<>();
  private final Regression regression = new Regression();

  Counters(Variables variables, Checks checks, List<Counter> counters, List<Condition> invariants) {
    this.variables = variables;
    this.checks = checks;
    this.counters = counters;
    for (int counter = 0; counter < counters.size(); counter++) {
      List<Condition> parts = counters.get(counter).sum.parts();
      for (int index = 0; index < parts.size(); index++) {
        for (Literal literal : Checks.literals(parts.get(index))) {
          readers
              .computeIfAbsent(literal.variable(), key -> new ArrayList<>())
              .add(new CounterPart(counter, index));
        }
      }
    }
    for (Condition invariant : invariants) {
      if (invariant instanceof Literal literal) {
        ranges.merge(literal.variable(), literal, Conditions::and);
      }
    }
  }

  /**
   * The stages, inner counters first. The flags that the operator always sets go in {@code sets}.
   */
  List<Stage> update(Operator operator, Map<Integer, Integer> sets) {
    NavigableMap<Integer, NavigableSet<Integer>> touched = new TreeMap<>();
    operator.forEachWritten(variable -> touch(variable, touched));
    if (touched.isEmpty()) {
      return List.of();
    }
    Regression.Transition step = regression.through(operator);
    List<Stage> stages = new ArrayList<>();
    while (!touched.isEmpty()) {
      Map.Entry<Integer, NavigableSet<Integer>> next = touched.pollFirstEntry();
      if (stages.addAll(update(next.getKey(), next.getValue(), step, sets))) {
        counters.get(next.getKey()).places.forEach(place -> touch(place, touched));
      }
    }
    return stages;
  }

  private void touch(int variable, Map<Integer, NavigableSet<Integer>> touched) {
    for (CounterPart part : readers.getOrDefault(variable, List.of())) {
      touched.computeIfAbsent(part.counter, key -> new TreeSet<>()).add(part.index);
    }
  }

  private List<Stage> update(
      int number,
      NavigableSet<Integer> parts,
      Regression.Transition step,
      Map<Integer, Integer> sets) {
    Counter counter = counters.get(number);
    List<Stage> stages = new ArrayList<>();
    long amount = 0;
    for (int index : parts) {
      int before = truth(step.before(counter.sum.parts().get(index)));
      int after = truth(step.after(counter.sum.parts().get(index)));
      long weight = counter.sum.weight(index);
      if (before < 0 || after < 0) {
        stages.add(comparisons.computeIfAbsent(new CounterPart(number, index), this::comparison));
        stages.addAll(
            carries.computeIfAbsent(new Addition(number, weight, parts.size() == 1), this::carry));
      } else if (before != after) {
        amount += (after - before) * weight;
        sets.put(counter.counted.get(index), after);
      }
    }
    if (amount != 0) {
      stages.addAll(
          0, additions.computeIfAbsent(new Addition(number, amount, true), this::addition));
    }
    return stages;
  }

  /** 1 for true, 0 for false, and -1 for anything else. */
  private static int truth(Condition condition) {
    return Conditions.isTrue(condition) ? 1 : Conditions.isFalse(condition) ? 0 : -1;
  }

  private List<Stage> addition(Addition addition) {
    return moves(addition, addition.amount).stream().map(Stage::new).toList();
  }

  /** For each place of the counter, the moves that add the amount. */
  private List<List<Move>> moves(Addition addition, long amount) {
    Counter counter = counters.get(addition.counter);
    List<List<Move>> byPlace = new ArrayList<>();
    for (List<Move> moves : counter.add(amount)) {
      Condition range = ranges.getOrDefault(counter.places.get(byPlace.size()), Conditions.TRUE);
      byPlace.add(addition.isFirst ? Move.product(checks.test(range).moves(), moves) : moves);
    }
    return byPlace;
  }

  /** Compares a part with what was counted, and notes the change. */
  private Stage comparison(CounterPart part) {
    Counter counter = counters.get(part.counter);
    Condition condition = counter.sum.parts().get(part.index);
    int counted = counter.counted.get(part.index);
    List<Move> moves = new ArrayList<>();
    for (int now = 0; now <= 1; now++) {
      for (int was = 0; was <= 1; was++) {
        int change = now == was ? Counter.NONE : now > was ? Counter.UP : Counter.DOWN;
        Condition test =
            Conditions.and(
                now == 1 ? condition : Conditions.not(condition), variables.is(counted, was));
        for (Move move : checks.test(test).moves()) {
          moves.add(move.setting(Map.of(counted, now, counter.change, change)));
        }
      }
    }
    return new Stage(moves);
  }

  /** Applies the noted change, of a part of this weight, to the count. */
  private List<Stage> carry(Addition weight) {
    Counter counter = counters.get(weight.counter);
    List<List<Move>> up = moves(weight, weight.amount);
    List<List<Move>> down = moves(weight, -weight.amount);
    List<Stage> stages = new ArrayList<>();
    for (int place = 0; place < up.size(); place++) {
      List<Move> moves = new ArrayList<>();
      moves.add(Move.needing(List.of(variables.is(counter.change, Counter.NONE))));
      for (int change : List.of(Counter.UP, Counter.DOWN)) {
        Move take =
            Move.needing(List.of(variables.is(counter.change, change)))
                .setting(place + 1 < up.size() ? Map.of() : Map.of(counter.change, Counter.NONE));
        moves.addAll(Move.product(List.of(take), (change == Counter.UP ? up : down).get(place)));
      }
      stages.add(new Stage(moves));
    }
    return stages;
  }
}
