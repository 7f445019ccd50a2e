package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayDeque;
import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.task.Assignment;
import dev.sfpc.ground.task.Atom;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.ground.task.WeightedSum;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The operators that can serve a goal. Conditions are monotone in their atoms, so an operator that
 * makes no needed atom true can be left out of any plan.
 */
final class Relevance {
  private final GroundTask task;
  private final FactIndex facts;
  private final int[][] achievers;
  private final Map<Integer, IntArrayList> writers;
  private final BitSet operators = new BitSet();
  private final BitSet variables = new BitSet();
  private final BitSet neededFacts = new BitSet();
  private final BitSet whollyNeeded = new BitSet();
  private final Set<Literal> wideLiterals = new HashSet<>();
  private final IntArrayDeque open = new IntArrayDeque();

  Relevance(GroundTask task) {
    this.task = task;
    facts = new FactIndex(task);
    writers = Operator.byWritten(task.operators());
    Buckets byFact = new Buckets();
    for (int i = 0; i < task.operators().size(); i++) {
      for (Assignment effect : task.operators().get(i).effects()) {
        byFact.add(facts.of(effect.variable(), effect.value()), i);
      }
    }
    achievers = byFact.group(facts.count());
    Set<WeightedSum> needed = new HashSet<>();
    Set<WeightedSum> watched = new HashSet<>();
    task.goals().forEach(goal -> Conditions.forEachAtom(goal.condition(), needed, this::needAtom));
    while (!open.isEmpty()) {
      Operator operator = task.operators().get(open.removeFirst());
      Conditions.forEachAtom(operator.precondition(), needed, this::needAtom);
      // A plan may need an effect to happen or not to, so what it reads counts both ways.
      operator.forEachReadByEffects(watched, this::needEveryValue);
    }
  }

  BitSet operators() {
    return operators;
  }

  /** The variables that those operators or the goals read. */
  BitSet variables() {
    return variables;
  }

  private void needAtom(Atom atom) {
    if (!(atom instanceof Literal literal)) {
      Arrays.stream(atom.variables()).forEach(this::needEveryValue);
    } else if (literal.size() == 1 || wideLiterals.add(literal)) {
      variables.set(literal.variable());
      for (int value : literal.values()) {
        int fact = facts.of(literal.variable(), value);
        if (!neededFacts.get(fact)) {
          neededFacts.set(fact);
          needAll(achievers[fact]);
        }
      }
    }
  }

  private void needEveryValue(int variable) {
    if (!whollyNeeded.get(variable)) {
      whollyNeeded.set(variable);
      variables.set(variable);
      needAll(writers.getOrDefault(variable, new IntArrayList(0)).toArray());
    }
  }

  private void needAll(int[] indexes) {
    for (int index : indexes) {
      if (!operators.get(index)
          && !Conditions.isFalse(task.operators().get(index).precondition())) {
        operators.set(index);
        open.addLast(index);
      }
    }
  }
}
