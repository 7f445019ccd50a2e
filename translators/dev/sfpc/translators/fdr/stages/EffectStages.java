package dev.sfpc.translators.fdr.stages;

import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.Literal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** Turns conditional effects into stages. Each has a move for every state, so none blocks. */
final class EffectStages {
  private final Variables variables;
  private final Checks checks;
  private int latches;

  EffectStages(Variables variables, Checks checks) {
    this.variables = variables;
    this.checks = checks;
  }

  /** Stages that make the conditional ones of these effects, all read in the state before. */
  List<Stage> conditional(List<Assignment> effects) {
    List<Stage> choices = choices(effects);
    List<Stage> deferred = new ArrayList<>();
    Set<Integer> readLater = new HashSet<>();
    for (int i = choices.size() - 1; i >= 0; i--) {
      List<Move> moves = choices.get(i).moves();
      if (moves.stream().anyMatch(move -> !Collections.disjoint(readLater, move.sets().keySet()))) {
        choices.set(i, latch(moves, deferred));
      }
      moves.forEach(move -> readLater.addAll(move.needs().keySet()));
    }
    choices.addAll(deferred);
    return choices;
  }

  /**
   * Effects whose conditions fix the same variables exclude each other, and make one table, as for
   * {@code x += 1}. Any other condition is a choice of its own.
   */
  private List<Stage> choices(List<Assignment> effects) {
    Map<Set<Integer>, List<Move>> tables = new LinkedHashMap<>();
    Map<Condition, Map<Integer, Integer>> others = new LinkedHashMap<>();
    for (Assignment effect : effects) {
      if (effect.isConditional()) {
        List<Move> terms = checks.test(effect.when()).moves();
        if (terms.size() == 1 && isRow(terms.get(0))) {
          tables
              .computeIfAbsent(terms.get(0).needs().keySet(), key -> new ArrayList<>())
              .add(terms.get(0).setting(Map.of(effect.variable(), effect.value())));
        } else {
          others
              .computeIfAbsent(effect.when(), key -> new HashMap<>())
              .put(effect.variable(), effect.value());
        }
      }
    }
    List<Stage> choices = new ArrayList<>();
    tables.forEach((columns, rows) -> choices.add(table(List.copyOf(columns), rows)));
    others.forEach((when, sets) -> choices.add(either(when, sets)));
    return choices;
  }

  private static boolean isRow(Move term) {
    return term.needs().values().stream().allMatch(literal -> literal.size() == 1);
  }

  private Stage either(Condition when, Map<Integer, Integer> sets) {
    List<Move> moves = new ArrayList<>();
    checks.test(when).moves().forEach(move -> moves.add(move.setting(sets)));
    moves.addAll(checks.test(Conditions.not(when)).moves());
    return new Stage(moves);
  }

  private Stage table(List<Integer> columns, List<Move> rows) {
    List<Move> moves = new ArrayList<>();
    addCases(columns, new ArrayList<>(), rows, moves);
    return new Stage(moves);
  }

  /** Adds the leaves of a decision tree over the columns that {@code path} has not yet fixed. */
  private void addCases(
      List<Integer> columns, List<Literal> path, List<Move> rows, List<Move> out) {
    if (rows.isEmpty() || path.size() == columns.size()) {
      Map<Integer, Integer> sets = new HashMap<>();
      rows.forEach(row -> sets.putAll(row.sets()));
      out.add(Move.needing(path).setting(sets));
      return;
    }
    int column = columns.get(path.size());
    Map<Literal, List<Move>> branches = new LinkedHashMap<>();
    for (Move row : rows) {
      branches.computeIfAbsent(row.needs().get(column), key -> new ArrayList<>()).add(row);
    }
    if (Conditions.not(Conditions.any(List.copyOf(branches.keySet()))) instanceof Literal rest) {
      branches.put(rest, List.of());
    }
    branches.forEach(
        (literal, branch) -> {
          path.add(literal);
          addCases(columns, path, branch, out);
          path.remove(path.size() - 1);
        });
  }

  /** A choice that only records its outcome; the stage that carries it out is deferred. */
  private Stage latch(List<Move> moves, List<Stage> deferred) {
    Map<NavigableMap<Integer, Integer>, Integer> outcomes = new LinkedHashMap<>();
    outcomes.put(new TreeMap<>(), 0);
    moves.forEach(move -> outcomes.putIfAbsent(move.sets(), outcomes.size()));
    int latch = variables.addNumber("pending effect " + ++latches, outcomes.size() - 1, 0);

    List<Move> carryOut = new ArrayList<>();
    outcomes.forEach(
        (sets, outcome) ->
            carryOut.add(
                Move.needing(List.of(variables.is(latch, outcome)))
                    .setting(sets)
                    .setting(Map.of(latch, 0))));
    deferred.add(new Stage(carryOut));

    List<Move> record = new ArrayList<>();
    for (Move move : moves) {
      int outcome = outcomes.getOrDefault(move.sets(), 0);
      record.add(Move.needing(move.needs().values()).setting(Map.of(latch, outcome)));
    }
    return new Stage(record);
  }
}
