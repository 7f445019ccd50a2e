package dev.sfpc.search.local;

import com.carrotsearch.hppc.IntArrayDeque;
import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import dev.sfpc.search.classical.Buckets;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.Marks;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.World;
import dev.sfpc.search.local.relax.Reachability;
import java.util.BitSet;

/**
 * What the goals are likely to need: the parts of a conjunction, and what all the cheapest ways to
 * a literal have in their preconditions. It guides choices and proves nothing.
 */
final class Landmarks {
  /** How far up, and across how many users, {@link #isWanted} looks. */
  private static final int LOOK_UP = 4;

  private static final int LOOK_ACROSS = 6;

  private final FlatTask task;
  private final Circuit circuit;
  private final Reachability reachability;
  private final Effort effort;
  private final BitSet goals = new BitSet();
  private final BitSet known = new BitSet();
  private final int[][] needs;
  private final int[][] users;
  private final int[][] helped;
  private final IntObjectHashMap<int[]> needsOfAnyChange = new IntObjectHashMap<>();
  private final Marks scratch;

  Landmarks(FlatTask task, Reachability reachability, Effort effort) {
    this.reachability = reachability;
    this.task = task;
    this.effort = effort;
    circuit = task.circuit();
    scratch = new Marks(circuit.size());
    Buckets needsByNode = new Buckets();
    Buckets usersByNode = new Buckets();
    IntArrayDeque open = new IntArrayDeque();
    for (int goal : task.goals()) {
      goals.set(goal);
      discover(goal, open);
    }
    while (!open.isEmpty()) {
      int node = open.removeFirst();
      for (int need : needsOf(node)) {
        needsByNode.add(node, need);
        usersByNode.add(need, node);
        discover(need, open);
      }
    }
    needs = needsByNode.group(circuit.size());
    users = usersByNode.group(circuit.size());
    helped = choicesByLiteral();
  }

  boolean isGoal(int node) {
    return goals.get(node);
  }

  boolean isLandmark(int node) {
    return known.get(node);
  }

  int[] needs(int node) {
    return needs[node];
  }

  /** The landmarks that need this one. */
  int[] users(int node) {
    return users[node];
  }

  /** The landmarks that offer a choice, with this literal among the means. */
  int[] helpedBy(int literal) {
    return helped[literal];
  }

  /** Whether something that is still to be done needs this node. */
  boolean isWanted(int node, World world) {
    return isWanted(node, world, LOOK_UP, -1);
  }

  /** The same, but for the sake of another variable than this one. */
  boolean isWantedBesides(int variable, int node, World world) {
    return isWanted(node, world, LOOK_UP, variable);
  }

  /** Whether this node is false, and will have to become true. */
  boolean isPending(int node, World world) {
    return !world.holds(node) && (isGoal(node) || isWanted(node, world));
  }

  private boolean isWanted(int node, World world, int depth, int ignoredVariable) {
    int[] all = users[node];
    int stride = 1 + all.length / LOOK_ACROSS;
    for (int i = 0; i < all.length; i += stride) {
      int user = all[i];
      effort.spend(1);
      if ((!circuit.isLiteral(user)
              || (!world.holds(user) && circuit.variable(user) != ignoredVariable))
          && (isGoal(user) || depth == 0 || isWanted(user, world, depth - 1, -1))) {
        return true;
      }
    }
    return false;
  }

  private void discover(int node, IntArrayDeque open) {
    if (!known.get(node)) {
      known.set(node);
      open.addLast(node);
    }
  }

  private int[] needsOf(int node) {
    if (!circuit.isLiteral(node)) {
      return circuit.isConjunction(node) ? circuit.parts(node) : Buckets.EMPTY;
    }
    int variable = circuit.variable(node);
    if (!circuit.excludes(node)) {
      return common(cheapest(task.achieversOf(node)), variable, task.domainSize(variable) > 2);
    } else if (!needsOfAnyChange.containsKey(variable)) {
      needsOfAnyChange.put(variable, common(task.writers(variable), variable, false));
    }
    return needsOfAnyChange.get(variable);
  }

  private int[] cheapest(int[] effects) {
    IntArrayList best = new IntArrayList();
    double least = Double.POSITIVE_INFINITY;
    for (int effect : effects) {
      int move = task.moveOf(effect);
      double cost =
          (double) task.cost(move)
              + (double) reachability.cost(task.precondition(move))
              + (double) reachability.cost(task.conditionOf(effect));
      if (cost < least) {
        least = cost;
        best.elementsCount = 0;
      }
      if (cost <= least) {
        best.add(effect);
      }
    }
    return best.toArray();
  }

  private int[] common(int[] effects, int variable, boolean withOwnValue) {
    IntArrayList shared = new IntArrayList();
    for (int part : effects.length == 0 ? Buckets.EMPTY : conjunctsOf(effects[0])) {
      if (!circuit.isLiteral(part)
          || circuit.variable(part) != variable
          || (withOwnValue && !circuit.excludes(part))) {
        shared.add(part);
      }
    }
    for (int i = 1; i < effects.length && !shared.isEmpty(); i++) {
      scratch.clear();
      for (int part : conjunctsOf(effects[i])) {
        scratch.add(part);
      }
      int count = 0;
      for (int j = 0; j < shared.size(); j++) {
        if (scratch.has(shared.get(j))) {
          shared.set(count++, shared.get(j));
        }
      }
      shared.elementsCount = count;
    }
    return shared.toArray();
  }

  private int[] conjunctsOf(int effect) {
    int[] own = circuit.conjuncts(task.precondition(task.moveOf(effect)));
    effort.spend(2 + own.length);
    if (task.conditionOf(effect) == Circuit.TRUE) {
      return own;
    }
    IntArrayList both = IntArrayList.from(own);
    both.add(circuit.conjuncts(task.conditionOf(effect)));
    return both.toArray();
  }

  private int[][] choicesByLiteral() {
    Buckets choices = new Buckets();
    for (int node = known.nextSetBit(0); node >= 0; node = known.nextSetBit(node + 1)) {
      if (!circuit.isConjunction(node)) {
        addChoice(node, node, choices);
      }
    }
    return choices.group(circuit.size());
  }

  private void addChoice(int choice, int gate, Buckets choices) {
    for (int part : circuit.parts(gate)) {
      if (circuit.isLiteral(part)) {
        choices.add(part, choice);
      } else if (!circuit.isLarge(part)) {
        addChoice(choice, part, choices);
      }
    }
  }
}
