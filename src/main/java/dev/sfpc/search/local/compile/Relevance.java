package dev.sfpc.search.local.compile;

import com.carrotsearch.hppc.IntArrayDeque;
import dev.sfpc.search.classical.Marks;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import java.util.BitSet;

/**
 * The moves that can serve a goal. Conditions are monotone in their literals, so a move that makes
 * no needed literal true can be left out of any plan.
 */
final class Relevance {
  private final FlatTask task;
  private final Circuit circuit;
  private final BitSet moves = new BitSet();
  private final BitSet variables = new BitSet();
  private final BitSet facts = new BitSet();
  private final IntArrayDeque open = new IntArrayDeque();
  private final Marks needed;
  private final Marks watched;
  private final int[] unneededValues;

  Relevance(FlatTask task) {
    this.task = task;
    circuit = task.circuit();
    needed = new Marks(circuit.size());
    watched = new Marks(0);
    unneededValues = new int[task.variableCount()];
    for (int variable = 0; variable < unneededValues.length; variable++) {
      unneededValues[variable] = task.domainSize(variable);
    }
    for (int goal : task.goals()) {
      circuit.forEachLiteral(goal, needed, this::needLiteral);
    }
    while (!open.isEmpty()) {
      for (int effect : task.achievers(open.removeFirst())) {
        needMove(task.moveOf(effect));
      }
    }
  }

  BitSet moves() {
    return moves;
  }

  /** The variables that those moves or the goals read. */
  BitSet variables() {
    return variables;
  }

  private void needMove(int move) {
    if (moves.get(move) || task.precondition(move) == Circuit.FALSE) {
      return;
    }
    moves.set(move);
    circuit.forEachLiteral(task.precondition(move), needed, this::needLiteral);
    // A plan may need an effect to happen or not to, so its condition counts both ways.
    for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
      if (task.conditionOf(effect) != Circuit.TRUE) {
        circuit.forEachLiteral(task.conditionOf(effect), watched, this::needEveryValue);
      }
    }
  }

  private void needLiteral(int literal) {
    int variable = circuit.variable(literal);
    int[] listed = circuit.listed(literal);
    variables.set(variable);
    if (!circuit.excludes(literal)) {
      for (int value : listed) {
        needFact(variable, value);
      }
      return;
    }
    for (int value = 0;
        unneededValues[variable] > 0 && value < task.domainSize(variable);
        value++) {
      if (circuit.allows(literal, value)) {
        needFact(variable, value);
      }
    }
  }

  private void needEveryValue(int literal) {
    int variable = circuit.variable(literal);
    variables.set(variable);
    for (int value = 0; unneededValues[variable] > 0; value++) {
      needFact(variable, value);
    }
  }

  private void needFact(int variable, int value) {
    int fact = task.fact(variable, value);
    if (!facts.get(fact)) {
      facts.set(fact);
      unneededValues[variable]--;
      open.addLast(fact);
    }
  }
}
