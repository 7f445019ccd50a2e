package dev.sfpc.search;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.regress.Given;
import dev.sfpc.ground.regress.Threats;
import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.Rule;
import dev.sfpc.ground.task.WeightedSum;
import dev.sfpc.search.classical.SearchOutcome;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Finds the rules that a proof of "no plan" may rest on. */
final class Blame {
  private Blame() {}

  static SearchResult.ProvedUnsolvable ofClash(GroundTask task, Set<Rule> clash) {
    return new SearchResult.ProvedUnsolvable(
        task.goals().stream().filter(clash::contains).toList(),
        task.invariants().stream().filter(clash::contains).toList());
  }

  /**
   * Its goals, and the invariants that guard the operators that it looked at. Those are the
   * operators of its variables, and the impossible ones that would have changed what they read.
   *
   * @param guarded the task with its invariants moved into preconditions
   */
  static SearchResult.ProvedUnsolvable ofProof(
      GroundTask task, GroundTask guarded, Threats threats, SearchOutcome.Unsolvable proof) {
    List<Rule> goals = proof.goals().stream().mapToObj(task.goals()::get).toList();
    Map<Integer, IntArrayList> writers = Operator.byWritten(task.operators());
    IntFunction<IntStream> writersOf =
        variable -> writers.getOrDefault(variable, new IntArrayList(0)).stream();
    BitSet operators = new BitSet();
    proof.variables().stream().flatMap(writersOf).forEach(operators::set);
    BitSet read = new BitSet();
    Set<WeightedSum> seen = new HashSet<>();
    goals.forEach(goal -> Conditions.forEachVariable(goal.condition(), seen, read::set));
    for (int index : operators.stream().toArray()) {
      Operator operator = guarded.operators().get(index);
      Conditions.forEachVariable(operator.precondition(), seen, read::set);
      operator.forEachReadByEffects(seen, read::set);
    }
    read.stream()
        .flatMap(writersOf)
        .filter(index -> Conditions.isFalse(guarded.operators().get(index).precondition()))
        .forEach(operators::set);
    Set<Condition> used = new HashSet<>();
    for (int index : operators.stream().toArray()) {
      Operator operator = task.operators().get(index);
      used.addAll(threats.to(operator, new Given(operator.precondition())));
    }
    List<Rule> invariants = new ArrayList<>();
    for (Rule rule : task.invariants()) {
      boolean needed = false;
      for (Condition conjunct : Conditions.conjuncts(rule.condition())) {
        needed |= used.remove(conjunct);
      }
      if (needed) {
        invariants.add(rule);
      }
    }
    return new SearchResult.ProvedUnsolvable(goals, List.copyOf(invariants));
  }
}
