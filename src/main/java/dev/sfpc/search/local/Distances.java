package dev.sfpc.search.local;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import dev.sfpc.search.classical.Buckets;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.Heap;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** What it costs to move one variable between values, if all the others are as needed. */
final class Distances {
  static final double NEVER = Double.POSITIVE_INFINITY;

  /** A hub has as many values as the fleet has members, and a search from each is quadratic. */
  private static final int NARROW = 32;

  private final FlatTask task;
  private final Circuit circuit;
  private final Effort effort;
  private final int[][] goalLiterals;
  private final double[] @Nullable [] toGoal;
  private final IntObjectHashMap<double[]> fromFact = new IntObjectHashMap<>();
  private final IntObjectHashMap<int[][]> forwardEdges = new IntObjectHashMap<>();
  private final Heap queue = new Heap();
  private final double typicalCost;
  private long wideCredit;

  Distances(FlatTask task, Effort effort) {
    this.task = task;
    this.effort = effort;
    circuit = task.circuit();
    Buckets goals = new Buckets();
    for (int goal : task.goals()) {
      if (circuit.isLiteral(goal)) {
        goals.add(circuit.variable(goal), goal);
      }
    }
    goalLiterals = goals.group(task.variableCount());
    toGoal = new double[task.variableCount()][];
    wideCredit = 1_000_000 + 10 * task.size();
    double sum = 1;
    for (int move = 0; move < task.moveCount(); move++) {
      sum += task.cost(move);
    }
    typicalCost = sum / (task.moveCount() + 1);
  }

  /** About the mean cost of a move, and never 0. */
  double typicalCost() {
    return typicalCost;
  }

  /** The goals that are literals of this variable. */
  int[] goalsOn(int variable) {
    return goalLiterals[variable];
  }

  boolean meetsGoals(int variable, int value) {
    for (int goal : goalLiterals[variable]) {
      if (!circuit.allows(goal, value)) {
        return false;
      }
    }
    return true;
  }

  /** From a value to one that the goals allow. */
  double toGoal(int variable, int value) {
    if (meetsGoals(variable, value)) {
      return 0;
    }
    double[] distances = toGoal[variable];
    if (distances == null) {
      distances = shortest(edges(variable, true), target -> meetsGoals(variable, target));
      toGoal[variable] = distances;
    }
    return distances[value];
  }

  /** From a value to one that the literal allows; in a wide domain it may be a guess. */
  double toLiteral(int value, int literal) {
    int variable = circuit.variable(literal);
    double[] distances = fromFact.get(task.fact(variable, value));
    if (distances == null) {
      boolean wide = task.domainSize(variable) > NARROW;
      double direct = wide ? oneStep(value, literal) : NEVER;
      if (direct < NEVER) {
        return direct;
      } else if (wide && wideCredit < 0) {
        return 2.0 * typicalCost;
      }
      long before = effort.spent();
      distances = shortest(forwardEdges(variable), start -> start == value);
      wideCredit -= wide ? effort.spent() - before : 0;
      fromFact.put(task.fact(variable, value), distances);
    }
    if (circuit.onlyValue(literal) >= 0) {
      return distances[circuit.onlyValue(literal)];
    }
    double least = NEVER;
    for (int target = 0; target < task.domainSize(variable); target++) {
      least =
          distances[target] < least && circuit.allows(literal, target) ? distances[target] : least;
    }
    effort.spend(distances.length / 4);
    return least;
  }

  /** The values from which an effect can happen, as a literal that lists them; -1 for any. */
  int sourceOf(int effect) {
    int variable = task.variableOf(effect);
    int own = listingConjunct(task.conditionOf(effect), variable);
    return own >= 0 ? own : listingConjunct(task.precondition(task.moveOf(effect)), variable);
  }

  private double oneStep(int value, int literal) {
    int variable = circuit.variable(literal);
    int target = circuit.onlyValue(literal);
    int[] effects =
        target < 0 ? task.writers(variable) : task.achievers(task.fact(variable, target));
    double least = NEVER;
    for (int i = 0; i < Math.min(NARROW, effects.length) && least == NEVER; i++) {
      int source = sourceOf(effects[i]);
      if (circuit.allows(literal, task.valueOf(effects[i]))
          && (source < 0 || circuit.allows(source, value))) {
        least = Math.min(least, task.cost(task.moveOf(effects[i])));
      }
    }
    int[] onward = forwardEdges(variable)[value];
    for (int i = 0; i < Math.min(NARROW, onward.length) && least == NEVER; i += 2) {
      if (onward[i] < task.domainSize(variable) && circuit.allows(literal, onward[i])) {
        least = Math.min(least, onward[i + 1]);
      }
    }
    effort.spend(8);
    return least;
  }

  private int[][] forwardEdges(int variable) {
    if (!forwardEdges.containsKey(variable)) {
      forwardEdges.put(variable, edges(variable, false));
    }
    return forwardEdges.get(variable);
  }

  private int listingConjunct(int node, int variable) {
    for (int part : circuit.conjuncts(node)) {
      if (circuit.isLiteral(part)
          && circuit.variable(part) == variable
          && !circuit.excludes(part)) {
        return part;
      }
    }
    return -1;
  }

  /** For each value, pairs of a neighbour and a cost. One more value stands for "any". */
  private int[][] edges(int variable, boolean reversed) {
    int any = task.domainSize(variable);
    IntArrayList triples = new IntArrayList();
    for (int value = 0; value < any; value++) {
      triples.add(value, any, 0);
    }
    for (int effect : task.writers(variable)) {
      int source = sourceOf(effect);
      for (int from : source < 0 ? new int[] {any} : circuit.listed(source)) {
        triples.add(from, task.valueOf(effect), task.cost(task.moveOf(effect)));
      }
    }
    effort.spend(triples.size());
    Buckets edges = new Buckets();
    for (int i = 0; i < triples.size(); i += 3) {
      int tail = triples.get(reversed ? i + 1 : i);
      edges.add(tail, triples.get(reversed ? i : i + 1));
      edges.add(tail, triples.get(i + 2));
    }
    return edges.group(any + 1);
  }

  private double[] shortest(int[][] edges, IntPredicate isStart) {
    double[] distances = new double[edges.length];
    Arrays.fill(distances, NEVER);
    for (int value = 0; value < edges.length - 1; value++) {
      if (isStart.test(value)) {
        distances[value] = 0;
        queue.push(0, 0, value);
      }
    }
    while (!queue.isEmpty()) {
      long distance = queue.leastKey();
      int value = queue.pop();
      effort.spend(2 + edges[value].length);
      for (int i = 0; distance <= distances[value] && i < edges[value].length; i += 2) {
        long further = distance + edges[value][i + 1];
        if (further < distances[edges[value][i]]) {
          distances[edges[value][i]] = (double) further;
          queue.push(further, 0, edges[value][i]);
        }
      }
    }
    return distances;
  }
}
