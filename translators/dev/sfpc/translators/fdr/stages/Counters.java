package dev.sfpc.translators.fdr.stages;

import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Literal;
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
  private record Part(int counter, int index) {}

  private record Addition(int counter, int amount) {}

  private final Variables variables;
  private final Checks checks;
  private final List<Counter> counters;
  private final Map<Integer, List<Part>> readers = new HashMap<>();
  private final Map<Integer, Condition> ranges = new HashMap<>();
  private final Map<Addition, Stage> additions = new HashMap<>();
  private final Map<Part, Stage> comparisons = new HashMap<>();
  private final Map<Integer, Stage> carries = new HashMap<>();

  Counters(Variables variables, Checks checks, List<Counter> counters, List<Condition> invariants) {
    this.variables = variables;
    this.checks = checks;
    this.counters = counters;
    for (int counter = 0; counter < counters.size(); counter++) {
      List<Condition> parts = counters.get(counter).parts();
      for (int index = 0; index < parts.size(); index++) {
        for (Literal literal : Checks.literals(parts.get(index))) {
          readers
              .computeIfAbsent(literal.variable(), key -> new ArrayList<>())
              .add(new Part(counter, index));
        }
      }
    }
    for (Condition invariant : invariants) {
      if (invariant instanceof Literal literal) {
        ranges.merge(literal.variable(), literal, Conditions::and);
      }
    }
  }

  /** The stages, inner counters first. What they do is added to the footprint. */
  List<Stage> update(Footprint step) {
    NavigableMap<Integer, NavigableSet<Integer>> touched = new TreeMap<>();
    step.written().forEach(variable -> touch(variable, touched));
    List<Stage> stages = new ArrayList<>();
    while (!touched.isEmpty()) {
      Map.Entry<Integer, NavigableSet<Integer>> next = touched.pollFirstEntry();
      if (stages.addAll(update(next.getKey(), next.getValue(), step))) {
        touch(counters.get(next.getKey()).variable(), touched);
      }
    }
    return stages;
  }

  private void touch(int variable, Map<Integer, NavigableSet<Integer>> touched) {
    for (Part part : readers.getOrDefault(variable, List.of())) {
      touched.computeIfAbsent(part.counter, key -> new TreeSet<>()).add(part.index);
    }
  }

  private List<Stage> update(int number, NavigableSet<Integer> parts, Footprint step) {
    Counter counter = counters.get(number);
    List<Stage> stages = new ArrayList<>();
    int amount = 0;
    for (int index : parts) {
      int before = truth(step.before(counter.parts().get(index)));
      int after = truth(step.after(counter.parts().get(index)));
      if (before < 0 || after < 0) {
        stages.add(comparisons.computeIfAbsent(new Part(number, index), this::comparison));
        stages.add(carries.computeIfAbsent(number, this::carry));
      } else if (before != after) {
        amount += after - before;
        step.sets(counter.counted().get(index), after);
      }
    }
    if (!stages.isEmpty()) {
      step.recounts(counter.variable());
    } else if (amount != 0) {
      step.shifts(counter.variable(), amount);
    }
    if (amount != 0) {
      stages.add(0, additions.computeIfAbsent(new Addition(number, amount), this::addition));
    }
    return stages;
  }

  /** 1 for true, 0 for false, and -1 for anything else. */
  private static int truth(Condition condition) {
    return Conditions.isTrue(condition) ? 1 : Conditions.isFalse(condition) ? 0 : -1;
  }

  // This is a step's first change to the counter, so it starts within the invariants' range.
  private Stage addition(Addition addition) {
    Counter counter = counters.get(addition.counter);
    Condition range = ranges.getOrDefault(counter.variable(), Conditions.TRUE);
    return new Stage(Move.product(checks.test(range).moves(), add(counter, addition.amount)));
  }

  /** Compares a part with what was counted, and notes the change. */
  private Stage comparison(Part part) {
    Counter counter = counters.get(part.counter);
    Condition condition = counter.parts().get(part.index);
    int counted = counter.counted().get(part.index);
    List<Move> moves = new ArrayList<>();
    for (int now = 0; now <= 1; now++) {
      for (int was = 0; was <= 1; was++) {
        int change = now == was ? Counter.NONE : now > was ? Counter.UP : Counter.DOWN;
        Condition test =
            Conditions.and(
                now == 1 ? condition : Conditions.not(condition), variables.is(counted, was));
        for (Move move : checks.test(test).moves()) {
          moves.add(move.setting(Map.of(counted, now, counter.change(), change)));
        }
      }
    }
    return new Stage(moves);
  }

  /** Applies the noted change to the count. */
  private Stage carry(int number) {
    Counter counter = counters.get(number);
    List<Move> moves = new ArrayList<>();
    moves.add(Move.needing(List.of(variables.is(counter.change(), Counter.NONE))));
    for (int change : List.of(Counter.UP, Counter.DOWN)) {
      Move take =
          Move.needing(List.of(variables.is(counter.change(), change)))
              .setting(Map.of(counter.change(), Counter.NONE));
      moves.addAll(Move.product(List.of(take), add(counter, change == Counter.UP ? 1 : -1)));
    }
    return new Stage(moves);
  }

  private List<Move> add(Counter counter, int amount) {
    int most = counter.parts().size();
    List<Move> moves = new ArrayList<>();
    for (int count = Math.max(0, -amount); count <= Math.min(most, most - amount); count++) {
      moves.add(
          Move.needing(List.of(variables.is(counter.variable(), count)))
              .setting(Map.of(counter.variable(), count + amount)));
    }
    return moves;
  }
}
