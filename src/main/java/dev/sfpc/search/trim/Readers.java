package dev.sfpc.search.trim;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Buckets;
import dev.sfpc.search.classical.Marks;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import java.util.BitSet;
import java.util.function.IntConsumer;

/**
 * Where in a plan each variable is read. A large conjunction is indexed once, however many steps
 * require it. Any other large gate is opaque: only running the plan tells whether it holds.
 */
final class Readers {
  private final FlatTask task;
  private final Circuit circuit;
  private final int[][] steps;
  private final int[][] goals;
  private final int[][] sharedParts;
  private final int[][] stepsByGate;
  private final BitSet opaqueVariables = new BitSet();
  private final Marks seenInOpaque = new Marks(0);
  private final Marks seen = new Marks(0);

  Readers(FlatTask task, int[] plan) {
    this.task = task;
    circuit = task.circuit();
    Buckets stepsByVariable = new Buckets();
    Buckets gateSteps = new Buckets();
    IntArrayList gates = new IntArrayList();
    Marks knownGates = new Marks(0);
    for (int step = 0; step < plan.length; step++) {
      seen.clear();
      indexEffectConditions(plan[step], step, stepsByVariable);
      for (int part : circuit.conjuncts(task.precondition(plan[step]))) {
        if (!isShared(part)) {
          index(part, step, stepsByVariable);
        } else {
          gateSteps.add(part, step);
          if (knownGates.add(part)) {
            gates.add(part);
          }
        }
      }
    }
    Buckets goalsByVariable = new Buckets();
    for (int goal : task.goals()) {
      seen.clear();
      index(goal, goal, goalsByVariable);
    }
    steps = stepsByVariable.group(task.variableCount());
    goals = goalsByVariable.group(task.variableCount());
    stepsByGate = gateSteps.group(circuit.size());
    sharedParts = indexParts(gates.toArray());
  }

  /** Whether a conjunct of a precondition is found through {@link #sharedParts}. */
  boolean isShared(int conjunct) {
    return circuit.isLarge(conjunct) && circuit.isConjunction(conjunct);
  }

  /** The steps that read a variable themselves, ascending. */
  int[] steps(int variable) {
    return steps[variable];
  }

  int[] goals(int variable) {
    return goals[variable];
  }

  /** Pairs of a shared conjunction and a part of it that reads the variable. */
  int[] sharedParts(int variable) {
    return sharedParts[variable];
  }

  int[] stepsRequiring(int sharedGate) {
    return stepsByGate[sharedGate];
  }

  boolean isUnderOpaqueGate(int variable) {
    return opaqueVariables.get(variable);
  }

  private void indexEffectConditions(int move, int step, Buckets into) {
    for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
      circuit.forEachLiteral(
          task.conditionOf(effect), seen, literal -> note(circuit.variable(literal), step, into));
    }
  }

  private int[][] indexParts(int[] gates) {
    Buckets pairs = new Buckets();
    for (int gate : gates) {
      for (int part : circuit.parts(gate)) {
        seen.clear();
        forEachPlainVariable(
            part,
            variable -> {
              pairs.add(variable, gate);
              pairs.add(variable, part);
            });
      }
    }
    return pairs.group(task.variableCount());
  }

  private void index(int node, int reader, Buckets into) {
    forEachPlainVariable(node, variable -> note(variable, reader, into));
  }

  // Variables are marked above the nodes, so that each reader is listed once.
  private void note(int variable, int reader, Buckets into) {
    if (seen.add(circuit.size() + variable)) {
      into.add(variable, reader);
    }
  }

  private void forEachPlainVariable(int node, IntConsumer visitor) {
    if (circuit.isLiteral(node)) {
      visitor.accept(circuit.variable(node));
    } else if (circuit.isLarge(node)) {
      circuit.forEachLiteral(
          node, seenInOpaque, literal -> opaqueVariables.set(circuit.variable(literal)));
    } else {
      for (int part : circuit.parts(node)) {
        forEachPlainVariable(part, visitor);
      }
    }
  }
}
