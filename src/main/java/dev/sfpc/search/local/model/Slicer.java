package dev.sfpc.search.local.model;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.Marks;

/** Cuts tasks over a few variables from a larger one, at a cost that depends on their size. */
public final class Slicer {
  /** What a slice assumes of the variables that it leaves out. */
  public enum Outside {
    /** They keep their values. Unless its moves change them, its plans are real plans. */
    FROZEN,
    /** They are always as needed. If it has no plan, neither has the larger task. */
    OBLIGING
  }

  private final FlatTask task;
  private final Circuit circuit;
  private final Effort effort;
  private final Marks innerVariables;
  private final Marks innerNodes;

  public Slicer(FlatTask task, Effort effort) {
    this.task = task;
    this.circuit = task.circuit();
    this.effort = effort;
    innerVariables = new Marks(task.variableCount());
    innerNodes = new Marks(circuit.size());
  }

  /**
   * The task of reaching some goals from {@code state} by some moves.
   *
   * @param goals places in the larger task's list of goals
   */
  public Slice cut(int[] variables, int[] moves, int[] goals, int[] state, Outside outside) {
    innerVariables.clear();
    innerNodes.clear();
    int[] domainSizes = new int[variables.length];
    int[] initial = new int[variables.length];
    for (int i = 0; i < variables.length; i++) {
      innerVariables.put(variables[i], i);
      domainSizes[i] = task.domainSize(variables[i]);
      initial[i] = state[variables[i]];
    }
    Cut cut = new Cut(new CircuitBuilder(domainSizes), state, outside);
    for (int move : moves) {
      cut.copyMove(move);
    }
    int[] innerGoals = new int[goals.length];
    for (int i = 0; i < goals.length; i++) {
      innerGoals[i] = cut.copy(task.goals()[goals[i]]);
    }
    FlatTask inner = cut.moves.build(cut.nodes, initial, innerGoals);
    return new Slice(inner, variables, cut.origins.toArray(), goals);
  }

  private final class Cut {
    final CircuitBuilder nodes;
    final int[] state;
    final Outside outside;
    final FlatTask.Builder moves = new FlatTask.Builder();
    final IntArrayList origins = new IntArrayList();

    Cut(CircuitBuilder nodes, int[] state, Outside outside) {
      this.nodes = nodes;
      this.state = state;
      this.outside = outside;
    }

    void copyMove(int move) {
      int precondition = copy(task.precondition(move));
      if (precondition == Circuit.FALSE) {
        return;
      }
      // An effect that hangs on an obliging variable may or may not happen. As a move of its own,
      // which can always follow the rest, it covers both cases.
      for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
        if (isInside(effect) && isUncertain(task.conditionOf(effect))) {
          begin(move, Circuit.TRUE);
          copyEffect(effect, Circuit.TRUE);
        }
      }
      begin(move, precondition);
      for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
        if (isInside(effect) && !isUncertain(task.conditionOf(effect))) {
          copyEffect(effect, copy(task.conditionOf(effect)));
        }
      }
    }

    int copy(int node) {
      if (!innerNodes.has(node)) {
        innerNodes.put(node, circuit.isLiteral(node) ? copyLiteral(node) : copyGate(node));
      }
      return innerNodes.get(node);
    }

    private int copyLiteral(int literal) {
      int variable = circuit.variable(literal);
      return innerVariables.has(variable)
          ? nodes.literal(
              innerVariables.get(variable), circuit.listed(literal), circuit.excludes(literal))
          : CircuitBuilder.constant(
              outside == Outside.OBLIGING || circuit.allows(literal, state[variable]));
    }

    private int copyGate(int gate) {
      int[] parts = circuit.parts(gate).clone();
      effort.spend(4 + parts.length);
      for (int i = 0; i < parts.length; i++) {
        parts[i] = copy(parts[i]);
      }
      return nodes.like(circuit, gate, parts);
    }

    private void begin(int move, int precondition) {
      effort.spend(4 + task.endOfEffects(move) - task.firstEffect(move));
      moves.addMove(task.cost(move), precondition);
      origins.add(move);
    }

    private void copyEffect(int effect, int condition) {
      if (condition != Circuit.FALSE) {
        moves.addEffect(
            innerVariables.get(task.variableOf(effect)), task.valueOf(effect), condition);
      }
    }

    private boolean isInside(int effect) {
      return innerVariables.has(task.variableOf(effect));
    }

    private boolean isUncertain(int node) {
      if (outside == Outside.FROZEN) {
        return false;
      }
      for (int part : circuit.parts(node)) {
        if (isUncertain(part)) {
          return true;
        }
      }
      return circuit.isLiteral(node) && !innerVariables.has(circuit.variable(node));
    }
  }
}
