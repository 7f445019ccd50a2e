package dev.sfpc.search.local;

import static dev.sfpc.search.local.Distances.NEVER;

import dev.sfpc.search.classical.Heap;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.World;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Ranks the ways to make something true by the regret that a short look ahead finds in each. */
final class Estimator {
  private static final int DEPTH = 5;

  /** How many literals one look ahead may open. */
  private static final int FUEL = 24;

  /** After this many options, the rest of one choice get a glance. */
  private static final int FULL_LOOKS = 8;

  private static final int SAMPLED_PARTS = 6;
  private static final int SAMPLED_ACHIEVERS = 3;
  private static final int SAMPLE_REACH = 48;
  private static final int OFTEN = 16;

  private final Guide guide;
  private final FlatTask task;
  private final Circuit circuit;
  private final World world;
  private final Achievers achievers;
  private final Regret regret;

  /** The nodes that are being worked on, and so are no means to anything under them. */
  private final boolean[] underWay;

  private final Heap ranking = new Heap();
  private final int[] timesMissing;
  private int fuel;

  Estimator(Guide guide, World world, Achievers achievers, Regret regret, boolean[] underWay) {
    this.guide = guide;
    this.world = world;
    this.achievers = achievers;
    this.regret = regret;
    this.underWay = underWay;
    task = guide.task();
    circuit = task.circuit();
    timesMissing = new int[circuit.size()];
  }

  /** The effects, the most promising first; only that one is sure to be in its place. */
  int[] rankEffects(int[] effects) {
    if (effects.length < 2) {
      return effects;
    }
    for (int effect : effects) {
      push(regret.of(effect) + (achievers.isAllowed(effect) ? 0 : regret.negligible()), effect);
    }
    int[] byOwnRegret = drain(effects.length);
    double best = NEVER;
    int looks = 0;
    for (int effect : byOwnRegret) {
      double total = regret.of(effect);
      if (total >= best) {
        total = Math.nextUp(total);
      } else if (!achievers.isAllowed(effect)) {
        fuel = looks++ < FULL_LOOKS ? FUEL : 1;
        total += preparation(effect, DEPTH, best - total);
      }
      best = Math.min(best, total);
      push(total, effect);
    }
    return drain(effects.length);
  }

  /** False nodes, of which {@code wanted} are to be made true, the most promising first. */
  int[] rankNodes(int[] nodes, int wanted) {
    if (nodes.length < 2) {
      return nodes;
    } else if (wanted > 1 || nodes.length <= SAMPLED_PARTS) {
      return rankNodes(nodes, wanted, DEPTH);
    }
    int[] ranked = rankNodes(nodes, wanted, 1);
    int[] best = rankNodes(Arrays.copyOf(ranked, SAMPLED_PARTS), wanted, DEPTH);
    System.arraycopy(best, 0, ranked, 0, best.length);
    return ranked;
  }

  private int[] rankNodes(int[] nodes, int wanted, int depth) {
    int free = 0;
    for (int node : nodes) {
      fuel = FUEL;
      double cost = free < wanted ? cost(node, depth, NEVER) : Double.MAX_VALUE;
      free += cost <= regret.negligible() ? 1 : 0;
      push(cost, node);
    }
    return drain(nodes.length);
  }

  /** Of the literals that pass a test, those that the most options waited for, if many did. */
  int[] oftenMissing(IntPredicate test) {
    for (int node = 0; node < timesMissing.length; node++) {
      if (timesMissing[node] >= OFTEN && circuit.isLiteral(node) && test.test(node)) {
        push(-timesMissing[node], node);
      }
    }
    int[] most = drain(Math.min(OFTEN, ranking.size()));
    ranking.clear();
    return most;
  }

  /** The regret of making a node true; the answer need not be exact past {@code bound}. */
  private double cost(int node, int depth, double bound) {
    guide.effort().spend(2);
    if (world.holds(node)) {
      return 0;
    } else if (underWay[node] || circuit.isPassive(node)) {
      return NEVER;
    } else if (!circuit.isLiteral(node)) {
      return gateCost(node, depth, bound);
    } else if (depth == 0 || fuel <= 0) {
      return horizon(node);
    }
    fuel--;
    underWay[node] = true;
    double best = NEVER;
    for (int effect : achievers.likely(node, SAMPLED_ACHIEVERS, SAMPLE_REACH)) {
      double own = Math.max(regret.of(effect), regret.negligible() / 64);
      if (own < best) {
        best = Math.min(best, own + preparation(effect, depth - 1, Math.min(best, bound) - own));
      }
    }
    underWay[node] = false;
    timesMissing[node] += depth == DEPTH && best < NEVER ? 1 : 0;
    return best;
  }

  private double preparation(int effect, int depth, double bound) {
    int source = guide.distances().sourceOf(effect);
    double sum = 0;
    for (int part : circuit.conjuncts(task.precondition(task.moveOf(effect)))) {
      sum += partCost(part, source, sum < bound ? depth : 0, bound - sum);
    }
    return sum + partCost(task.conditionOf(effect), source, depth, bound - sum);
  }

  // The way along a variable's own values is known exactly, however long it is.
  private double partCost(int part, int source, int depth, double bound) {
    if (part != source || world.holds(part)) {
      return cost(part, depth, bound);
    }
    return underWay[part]
        ? NEVER
        : guide.distances().toLiteral(world.state()[circuit.variable(part)], part);
  }

  private double gateCost(int gate, int depth, double bound) {
    int deficit = world.deficit(gate);
    int[] parts = world.falseParts(gate, SAMPLED_PARTS);
    double[] costs = new double[parts.length];
    for (int i = 0; i < parts.length; i++) {
      costs[i] = cost(parts[i], depth, bound);
      if (deficit == 1 && costs[i] <= regret.negligible()) {
        return costs[i];
      }
    }
    Arrays.sort(costs);
    int counted = Math.min(deficit, costs.length);
    double sum = 0;
    for (int i = 0; i < counted; i++) {
      sum += costs[i];
    }
    return sum * deficit / counted;
  }

  /** A guess at what lies beyond the look ahead. */
  private double horizon(int literal) {
    int variable = circuit.variable(literal);
    int value = world.state()[variable];
    double distance = guide.distances().toLiteral(value, literal);
    if (guide.landmarks().isGoal(literal)) {
      return distance / 2;
    }
    return value == task.initial()[variable]
        ? Math.max(distance, (double) guide.reachability().cost(literal))
        : distance;
  }

  private void push(double cost, int item) {
    long bits = Double.doubleToLongBits(cost);
    ranking.push(bits < 0 ? bits ^ Long.MAX_VALUE : bits, ranking.size(), item);
  }

  private int[] drain(int count) {
    int[] items = new int[count];
    for (int i = 0; i < count; i++) {
      items[i] = ranking.pop();
    }
    return items;
  }
}
