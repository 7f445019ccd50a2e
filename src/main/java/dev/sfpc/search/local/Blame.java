package dev.sfpc.search.local;

import dev.sfpc.ground.task.Rule;
import dev.sfpc.search.SearchResult;
import dev.sfpc.search.classical.Marks;
import dev.sfpc.search.local.compile.Flattening;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.Outcome;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;

/** Finds the rules that a proof of "no plan" may rest on. */
final class Blame {
  private Blame() {}

  static SearchResult ofClash(Flattening rules, BitSet nodes) {
    return new SearchResult.NoPlan(
        rulesOf(rules.goals(), nodes), rulesOf(rules.invariants(), nodes));
  }

  /**
   * Its goals, and the invariants that bear on the moves that it looked at. Those are the moves of
   * its variables, and the impossible moves that would have changed what they read.
   */
  static SearchResult ofProof(Flattening rules, FlatTask task, Outcome.Unsolvable proof) {
    Circuit circuit = task.circuit();
    BitSet goals = new BitSet();
    BitSet read = new BitSet();
    BitSet moves = new BitSet();
    Marks seen = new Marks(0);
    IntConsumer noteRead = literal -> read.set(circuit.variable(literal));
    for (int place : proof.goals()) {
      goals.set(task.goals()[place]);
      circuit.forEachLiteral(task.goals()[place], seen, noteRead);
    }
    for (int variable : proof.variables()) {
      for (int effect : task.writers(variable)) {
        moves.set(task.moveOf(effect));
        circuit.forEachLiteral(task.precondition(task.moveOf(effect)), seen, noteRead);
        circuit.forEachLiteral(task.conditionOf(effect), seen, noteRead);
      }
    }
    for (int variable : read.stream().toArray()) {
      for (int effect : task.writers(variable)) {
        if (task.precondition(task.moveOf(effect)) == Circuit.FALSE) {
          moves.set(task.moveOf(effect));
        }
      }
    }
    BitSet invariants = nodesReading(circuit, variablesWritten(task, moves));
    return new SearchResult.NoPlan(
        rulesOf(rules.goals(), goals), rulesOf(rules.invariants(), invariants));
  }

  private static BitSet variablesWritten(FlatTask task, BitSet moves) {
    BitSet written = new BitSet();
    for (int move : moves.stream().toArray()) {
      for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
        written.set(task.variableOf(effect));
      }
    }
    return written;
  }

  private static BitSet nodesReading(Circuit circuit, BitSet variables) {
    BitSet nodes = new BitSet();
    for (int node = 0; node < circuit.size(); node++) {
      boolean reads = circuit.isLiteral(node) && variables.get(circuit.variable(node));
      for (int part : circuit.parts(node)) {
        reads |= nodes.get(part);
      }
      if (reads) {
        nodes.set(node);
      }
    }
    return nodes;
  }

  private static List<Rule> rulesOf(Flattening.Conjuncts conjuncts, BitSet nodes) {
    Set<Rule> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Rule> rules = new ArrayList<>();
    for (int place = 0; place < conjuncts.nodes().length; place++) {
      if (nodes.get(conjuncts.nodes()[place]) && seen.add(conjuncts.rule(place))) {
        rules.add(conjuncts.rule(place));
      }
    }
    return List.copyOf(rules);
  }
}
