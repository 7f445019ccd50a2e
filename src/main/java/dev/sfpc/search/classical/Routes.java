package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.ground.task.Operator;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest ways to change variables that need nothing else to change, such as the place of a
 * truck. A <em>move</em> is an operator that reads and sets one variable alone.
 */
final class Routes {
  static final long NO_ROUTE = Long.MAX_VALUE / (1L << 30);

  private final GroundTask task;
  private final FactIndex facts;
  private final Effort effort;

  /** The moves that can start from each fact. */
  private final int[][] moves;

  private final @Nullable Tree[] trees;

  /**
   * The cheapest routes from one fact: their costs, and the last move and value before each end.
   */
  private static final class Tree {
    final long[] costs;
    final int[] lastMoves;
    final int[] lastValues;

    Tree(int size) {
      costs = new long[size];
      lastMoves = new int[size];
      lastValues = new int[size];
      Arrays.fill(costs, NO_ROUTE);
    }
  }

  Routes(GroundTask task, Effort effort) {
    this.task = task;
    this.effort = effort;
    facts = new FactIndex(task);
    Buckets byFact = new Buckets();
    for (int index = 0; index < task.operators().size(); index++) {
      Operator operator = task.operators().get(index);
      int variable = movedBy(operator);
      if (variable >= 0) {
        int[] starts =
            operator.precondition() instanceof Literal literal
                ? literal.values()
                : IntStream.range(0, task.domainSize(variable)).toArray();
        effort.spend(starts.length);
        for (int start : starts) {
          byFact.add(facts.of(variable, start), index);
        }
      }
    }
    moves = byFact.group(facts.count());
    trees = new Tree[facts.count()];
  }

  /** The variable of a move; -1 for any other operator. */
  static int movedBy(Operator operator) {
    if (operator.effects().size() != 1
        || !operator.updates().isEmpty()
        || operator.effects().get(0).isConditional()) {
      return -1;
    }
    int variable = operator.effects().get(0).variable();
    return Conditions.isTrue(operator.precondition())
            || (operator.precondition() instanceof Literal literal
                && literal.variable() == variable)
        ? variable
        : -1;
  }

  long cost(int variable, int from, int to) {
    return from == to ? 0 : tree(variable, from).costs[to];
  }

  /** Appends the moves of a route, which must exist. */
  void addTo(IntArrayList plan, int variable, int from, int to) {
    Tree tree = tree(variable, from);
    int start = plan.size();
    for (int value = to; value != from; value = tree.lastValues[value]) {
      plan.insert(start, tree.lastMoves[value]);
    }
  }

  private Tree tree(int variable, int from) {
    Tree known = trees[facts.of(variable, from)];
    if (known != null) {
      return known;
    }
    Tree tree = new Tree(task.domainSize(variable));
    Heap open = new Heap();
    tree.costs[from] = 0;
    open.push(0, from, from);
    while (!open.isEmpty()) {
      long cost = open.leastKey();
      int value = open.pop();
      int[] onward = cost == tree.costs[value] ? moves[facts.of(variable, value)] : Buckets.EMPTY;
      effort.spend(1L + onward.length);
      for (int move : onward) {
        Operator operator = task.operators().get(move);
        int next = operator.effects().get(0).value();
        if (cost + operator.cost() < tree.costs[next]) {
          tree.costs[next] = cost + operator.cost();
          tree.lastMoves[next] = move;
          tree.lastValues[next] = value;
          open.push(tree.costs[next], next, next);
        }
      }
    }
    trees[facts.of(variable, from)] = tree;
    return tree;
  }
}
