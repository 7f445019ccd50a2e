package dev.sfpc.search.local;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Buckets;
import dev.sfpc.search.classical.Heap;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.World;
import dev.sfpc.search.local.relax.Reachability;
import java.util.BitSet;

/** Which goals go first: those that others need, and those whose work would undo others. */
final class GoalOrder {
  private static final int RIPE_DEPTH = 3;
  private static final int RIPE_BREADTH = 24;

  private final FlatTask task;
  private final Circuit circuit;
  private final Reachability reachability;
  private final Landmarks landmarks;
  private final Distances distances;

  /** For each goal, the landmarks on its own variable that contradict it. */
  private final int[][] rivals;

  /** For each goal, the landmarks that cannot be reached without breaking it as a side effect. */
  private final int[][] spoilers;

  GoalOrder(FlatTask task, Reachability reachability, Landmarks landmarks, Distances distances) {
    this.reachability = reachability;
    this.task = task;
    this.landmarks = landmarks;
    this.distances = distances;
    circuit = task.circuit();
    Buckets rivalsByGoal = new Buckets();
    Buckets spoilersByGoal = new Buckets();
    for (int node = 0; node < circuit.size(); node++) {
      if (!landmarks.isLandmark(node) || !circuit.isLiteral(node)) {
        continue;
      }
      for (int goal : distances.goalsOn(circuit.variable(node))) {
        if (circuit.contradict(node, goal)) {
          rivalsByGoal.add(goal, node);
        }
      }
      if (circuit.onlyValue(node) >= 0) {
        addSpoiled(node, spoilersByGoal);
      }
    }
    rivals = rivalsByGoal.group(circuit.size());
    spoilers = spoilersByGoal.group(circuit.size());
  }

  /**
   * The goals, as nodes, each once. Where nothing else decides, the nearest go first: they use the
   * initial state while it lasts. A cycle is broken where it is met.
   */
  int[] sorted() {
    Heap nearestFirst = new Heap();
    for (int goal : task.goals()) {
      long cost = reachability.cost(goal);
      nearestFirst.push(cost == 0 ? Long.MAX_VALUE : cost, nearestFirst.size(), goal);
    }
    Walk walk = new Walk();
    while (!nearestFirst.isEmpty()) {
      walk.visit(nearestFirst.pop());
    }
    return walk.goals.toArray();
  }

  /** Whether, as far as a short look shows, work that is still to come would leave a node alone. */
  boolean isRipe(int node, World world) {
    return isRipe(node, world, RIPE_DEPTH);
  }

  private boolean isRipe(int node, World world, int depth) {
    for (int i = 0; i < Math.min(RIPE_BREADTH, spoilers[node].length); i++) {
      if (landmarks.isPending(spoilers[node][i], world)) {
        return false;
      }
    }
    for (int i = 0; i < Math.min(RIPE_BREADTH, rivals[node].length); i++) {
      int[] users = landmarks.users(rivals[node][i]);
      for (int j = 0; j < Math.min(RIPE_BREADTH, users.length); j++) {
        if (!sameVariable(users[j], node)
            && (circuit.isLiteral(users[j])
                ? landmarks.isPending(users[j], world)
                : landmarks.isWanted(users[j], world))) {
          return false;
        }
      }
    }
    int[] needs = landmarks.needs(node);
    for (int i = 0; depth > 0 && i < Math.min(RIPE_BREADTH, needs.length); i++) {
      if (!world.holds(needs[i]) && !isRipe(needs[i], world, depth - 1)) {
        return false;
      }
    }
    return true;
  }

  private void addSpoiled(int literal, Buckets spoilersByGoal) {
    int[] achievers = task.achieversOf(literal);
    if (achievers.length == 0) {
      return;
    }
    int move = task.moveOf(achievers[0]);
    for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
      if (task.variableOf(effect) == circuit.variable(literal)) {
        continue;
      }
      for (int goal : distances.goalsOn(task.variableOf(effect))) {
        if (breaks(effect, goal) && allBreak(achievers, goal)) {
          spoilersByGoal.add(goal, literal);
        }
      }
    }
  }

  private boolean allBreak(int[] achievers, int goal) {
    for (int achiever : achievers) {
      int move = task.moveOf(achiever);
      int effect = task.firstEffect(move);
      while (effect < task.endOfEffects(move) && !breaks(effect, goal)) {
        effect++;
      }
      if (effect == task.endOfEffects(move)) {
        return false;
      }
    }
    return true;
  }

  private boolean breaks(int effect, int goal) {
    return task.variableOf(effect) == circuit.variable(goal)
        && task.conditionOf(effect) == Circuit.TRUE
        && !circuit.allows(goal, task.valueOf(effect));
  }

  private boolean sameVariable(int node, int literal) {
    return circuit.isLiteral(node) && circuit.variable(node) == circuit.variable(literal);
  }

  /** A depth-first walk that lists a goal after everything that should come before it. */
  private final class Walk {
    final IntArrayList goals = new IntArrayList();
    private final BitSet visited = new BitSet();
    private final BitSet usersVisited = new BitSet();

    void visit(int node) {
      if (visited.get(node)) {
        return;
      }
      visited.set(node);
      for (int need : landmarks.needs(node)) {
        if (reachability.cost(need) > 0 || landmarks.isGoal(need) || !circuit.isLiteral(need)) {
          visit(need);
        }
      }
      for (int spoiler : spoilers[node]) {
        visit(spoiler);
      }
      for (int rival : rivals[node]) {
        visitUsers(rival);
      }
      if (landmarks.isGoal(node)) {
        goals.add(node);
      }
    }

    private void visitUsers(int node) {
      if (usersVisited.get(node)) {
        return;
      }
      usersVisited.set(node);
      for (int user : landmarks.users(node)) {
        if (circuit.isLiteral(user)) {
          visit(user);
        } else {
          visitUsers(user);
        }
      }
    }
  }
}
