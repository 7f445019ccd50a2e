package dev.sfpc.search.local.model;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Buckets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A task in numbers alone, with no invariants: a move is allowed wherever its precondition holds.
 * Moves, effects and facts (a variable with a value) are each numbered from 0. Two tasks are equal
 * if they are the same number for number, so that a plan for one is a plan for the other. Callers
 * must not change the arrays that they are given.
 */
public final class FlatTask {
  private final Circuit circuit;
  private final int[] domainSizes;
  private final int[] initial;
  private final int[] goals;
  private final int[] costs;
  private final int[] preconditions;
  private final int[] firstEffects;
  private final int[] effectMoves;
  private final int[] effectVariables;
  private final int[] effectValues;
  private final int[] effectConditions;
  private final int[] firstFacts;
  private int @Nullable [][] achievers;
  private int @Nullable [][] writers;
  private int @Nullable [][] literalsListing;

  /** Collects moves, each followed by its effects. */
  public static final class Builder {
    private final IntArrayList costs = new IntArrayList();
    private final IntArrayList preconditions = new IntArrayList();
    private final IntArrayList firstEffects = new IntArrayList();
    private final IntArrayList moves = new IntArrayList();
    private final IntArrayList variables = new IntArrayList();
    private final IntArrayList values = new IntArrayList();
    private final IntArrayList conditions = new IntArrayList();

    public void addMove(int cost, int precondition) {
      costs.add(cost);
      preconditions.add(precondition);
      firstEffects.add(moves.size());
    }

    public void addEffect(int variable, int value, int condition) {
      moves.add(costs.size() - 1);
      variables.add(variable);
      values.add(value);
      conditions.add(condition);
    }

    public FlatTask build(CircuitBuilder circuit, int[] initial, int[] goals) {
      return new FlatTask(this, circuit, initial, goals);
    }
  }

  private FlatTask(Builder moves, CircuitBuilder circuit, int[] initial, int[] goals) {
    this.circuit = circuit;
    this.domainSizes = circuit.domainSizes();
    this.initial = initial;
    this.goals = goals;
    costs = moves.costs.toArray();
    preconditions = moves.preconditions.toArray();
    effectMoves = moves.moves.toArray();
    effectVariables = moves.variables.toArray();
    effectValues = moves.values.toArray();
    effectConditions = moves.conditions.toArray();
    firstEffects = Arrays.copyOf(moves.firstEffects.buffer, costs.length + 1);
    firstEffects[costs.length] = effectMoves.length;
    firstFacts = new int[domainSizes.length + 1];
    for (int variable = 0; variable < domainSizes.length; variable++) {
      firstFacts[variable + 1] = firstFacts[variable] + domainSizes[variable];
    }
  }

  private FlatTask(FlatTask other, int[] goals) {
    this.goals = goals;
    circuit = other.circuit;
    domainSizes = other.domainSizes;
    initial = other.initial;
    costs = other.costs;
    preconditions = other.preconditions;
    firstEffects = other.firstEffects;
    effectMoves = other.effectMoves;
    effectVariables = other.effectVariables;
    effectValues = other.effectValues;
    effectConditions = other.effectConditions;
    firstFacts = other.firstFacts;
  }

  public FlatTask withGoals(int[] nodes) {
    return new FlatTask(this, nodes);
  }

  public Circuit circuit() {
    return circuit;
  }

  public int variableCount() {
    return domainSizes.length;
  }

  public int domainSize(int variable) {
    return domainSizes[variable];
  }

  public int[] initial() {
    return initial;
  }

  /** The nodes that must hold at the end. */
  public int[] goals() {
    return goals;
  }

  public int factCount() {
    return firstFacts[domainSizes.length];
  }

  public int fact(int variable, int value) {
    return firstFacts[variable] + value;
  }

  public int moveCount() {
    return costs.length;
  }

  public int cost(int move) {
    return costs[move];
  }

  public long costOf(int[] plan) {
    long sum = 0;
    for (int move : plan) {
      sum += costs[move];
    }
    return sum;
  }

  public int precondition(int move) {
    return preconditions[move];
  }

  public int firstEffect(int move) {
    return firstEffects[move];
  }

  /** The number after that of the move's last effect. */
  public int endOfEffects(int move) {
    return firstEffects[move + 1];
  }

  public int moveOf(int effect) {
    return effectMoves[effect];
  }

  public int variableOf(int effect) {
    return effectVariables[effect];
  }

  public int valueOf(int effect) {
    return effectValues[effect];
  }

  public int factOf(int effect) {
    return fact(effectVariables[effect], effectValues[effect]);
  }

  /** The node that must hold before the move for this effect to happen. */
  public int conditionOf(int effect) {
    return effectConditions[effect];
  }

  /** A measure for budgets that grow with the task. */
  public long size() {
    return (long) circuit.size() + effectMoves.length + domainSizes.length;
  }

  /** The effects that bring a fact about. */
  public int[] achievers(int fact) {
    if (achievers == null) {
      Buckets byFact = new Buckets();
      for (int effect = 0; effect < effectMoves.length; effect++) {
        byFact.add(factOf(effect), effect);
      }
      achievers = byFact.group(factCount());
    }
    return achievers[fact];
  }

  /** The effects that assign a variable. */
  public int[] writers(int variable) {
    if (writers == null) {
      Buckets byVariable = new Buckets();
      for (int effect = 0; effect < effectMoves.length; effect++) {
        byVariable.add(effectVariables[effect], effect);
      }
      writers = byVariable.group(variableCount());
    }
    return writers[variable];
  }

  /** The effects that make a literal true. */
  public int[] achieversOf(int literal) {
    int variable = circuit.variable(literal);
    if (circuit.onlyValue(literal) >= 0) {
      return achievers(fact(variable, circuit.onlyValue(literal)));
    }
    IntArrayList found = new IntArrayList();
    for (int effect : writers(variable)) {
      if (circuit.allows(literal, effectValues[effect])) {
        found.add(effect);
      }
    }
    return found.toArray();
  }

  /** The literals that list a fact. Only these can change when it starts or stops to hold. */
  public int[] literalsListing(int fact) {
    if (literalsListing == null) {
      Buckets byFact = new Buckets();
      for (int node = 0; node < circuit.size(); node++) {
        for (int value : circuit.isLiteral(node) ? circuit.listed(node) : Buckets.EMPTY) {
          byFact.add(fact(circuit.variable(node), value), node);
        }
      }
      literalsListing = byFact.group(factCount());
    }
    return literalsListing[fact];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FlatTask that
        && Arrays.deepEquals(numbers(), that.numbers())
        && circuit.sameAs(that.circuit);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(numbers());
  }

  private int[][] numbers() {
    return new int[][] {
      domainSizes,
      initial,
      goals,
      costs,
      preconditions,
      firstEffects,
      effectVariables,
      effectValues,
      effectConditions
    };
  }
}
