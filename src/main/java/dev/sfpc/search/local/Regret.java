package dev.sfpc.search.local;

import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.World;

/**
 * What a move would add to the cost of the whole plan: its own cost, less the work that it does
 * that was due anyway, plus the work that it undoes.
 */
final class Regret {
  /** Undoing what a step under way is waiting on counts as this many steps. */
  private static final double HELD_PENALTY = 20;

  /** Keeps cheap before dear where both are due anyway. */
  private static final double TIE_BREAK = 1.0 / 1024;

  private final Guide guide;
  private final FlatTask task;
  private final Circuit circuit;
  private final World world;
  private final int[] holds;
  private final double typicalCost;

  Regret(Guide guide, World world) {
    this.guide = guide;
    this.world = world;
    task = guide.task();
    circuit = task.circuit();
    holds = new int[circuit.size()];
    typicalCost = guide.distances().typicalCost();
  }

  /** A regret this small is as good as none. */
  double negligible() {
    return typicalCost / 16;
  }

  /** Marks a node as awaited by a step under way, until {@link #release}. */
  void hold(int node) {
    holds[node]++;
  }

  void release(int node) {
    holds[node]--;
  }

  /** The regret of the move that has this effect; infinite if a goal is lost for good. */
  double of(int achiever) {
    int move = task.moveOf(achiever);
    double regret = task.cost(move) + TIE_BREAK * (task.cost(move) + typicalCost);
    guide.effort().spend(4 + task.endOfEffects(move) - task.firstEffect(move));
    for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
      if (effect == achiever
          || (task.variableOf(effect) != task.variableOf(achiever)
              && world.holds(task.conditionOf(effect)))) {
        regret +=
            ofChange(task.variableOf(effect), task.valueOf(effect), task.variableOf(achiever));
      }
    }
    return regret;
  }

  /** Whether a move, taken now, would put a goal out of reach for good. */
  boolean isFatal(int move) {
    for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
      if (world.holds(task.conditionOf(effect))
          && guide.distances().toGoal(task.variableOf(effect), task.valueOf(effect))
              == Distances.NEVER) {
        return true;
      }
    }
    return false;
  }

  private double ofChange(int variable, int to, int served) {
    int from = world.state()[variable];
    double ahead = guide.distances().toGoal(variable, to);
    if (from == to || ahead == Distances.NEVER) {
      return from == to ? 0 : Distances.NEVER;
    }
    double behind = guide.distances().toGoal(variable, from);
    double regret = behind == Distances.NEVER ? 0 : ahead - behind;
    for (int literal : task.literalsListing(task.fact(variable, from))) {
      regret += ofLiteral(literal, from, to, served);
    }
    for (int literal : task.literalsListing(task.fact(variable, to))) {
      regret += ofLiteral(literal, from, to, served);
    }
    return regret;
  }

  private double ofLiteral(int literal, int from, int to, int served) {
    boolean gained = circuit.allows(literal, to);
    if (gained == circuit.allows(literal, from)) {
      return 0;
    } else if (!gained && holds[literal] > 0) {
      return HELD_PENALTY * typicalCost;
    } else if (!guide.landmarks().isWantedBesides(gained ? -1 : served, literal, world)) {
      return 0;
    } else if (gained) {
      return guide.landmarks().isGoal(literal) ? 0 : -stepsTo(literal, from);
    }
    return stepsTo(literal, to);
  }

  private double stepsTo(int literal, int from) {
    if (circuit.excludes(literal)) {
      return typicalCost;
    }
    double distance = guide.distances().toLiteral(from, literal);
    return distance == Distances.NEVER ? HELD_PENALTY * typicalCost : distance;
  }
}
