package dev.sfpc.search.local.full;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Buckets;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.Marks;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.World;
import java.util.Arrays;

/**
 * Partial-order reduction by strong stubborn sets (Wehrle and Helmert, 2014). The set starts with
 * moves of which every plan needs one. For each move that is not allowed it takes in moves that
 * must come before it, and for each that is, every move that does not commute with it. Some
 * cheapest plan then starts with a move of the set.
 */
final class StubbornSets {
  /** It is switched off if, in this many states, it prunes less than a fifth of the moves. */
  private static final int TRIAL_STATES = 500;

  private final World world;
  private final FlatTask task;
  private final Circuit circuit;
  private final Effort effort;
  private final int[][] parents;
  private final int[][] literals;
  private final int[][] movesByPrecondition;
  private final int[][] movesByEffectCondition;
  private final Marks members;
  private final Marks enabled;
  private final Marks protectedNodes;
  private final Marks threatened;
  private final Marks watched;
  private final Marks factsWritten;
  private final Marks scratch;
  private final IntArrayList open = new IntArrayList();
  private long calls;
  private long movesGiven;
  private long movesKept;

  StubbornSets(World world, Effort effort) {
    this.world = world;
    this.effort = effort;
    task = world.task();
    circuit = task.circuit();
    parents = circuit.parents();
    literals = circuit.literalsByVariable(task.variableCount());
    members = new Marks(task.moveCount());
    enabled = new Marks(circuit.size());
    protectedNodes = new Marks(circuit.size());
    threatened = new Marks(circuit.size());
    watched = new Marks(circuit.size());
    scratch = new Marks(circuit.size());
    factsWritten = new Marks(task.factCount());
    Buckets byPrecondition = new Buckets();
    Buckets byEffectCondition = new Buckets();
    for (int move = 0; move < task.moveCount(); move++) {
      int reader = move;
      byPrecondition.add(task.precondition(move), move);
      scratch.clear();
      for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
        circuit.forEachLiteral(
            task.conditionOf(effect),
            scratch,
            literal -> byEffectCondition.add(circuit.variable(literal), reader));
      }
    }
    movesByPrecondition = byPrecondition.group(circuit.size());
    movesByEffectCondition = byEffectCondition.group(task.variableCount());
  }

  /** Those of the allowed moves that must be tried; the world must not be at a goal. */
  int[] prune(int[] allowed) {
    if (allowed.length < 2 || (calls >= TRIAL_STATES && 5 * movesKept > 4 * movesGiven)) {
      return allowed;
    }
    for (Marks marks :
        new Marks[] {members, enabled, protectedNodes, threatened, watched, factsWritten}) {
      marks.clear();
    }
    int goal = 0;
    while (world.holds(task.goals()[goal])) {
      goal++;
    }
    addEnablers(task.goals()[goal]);
    while (!open.isEmpty()) {
      int move = open.removeLast();
      effort.spend(8);
      if (world.allows(move)) {
        addInterfering(move);
      } else {
        addEnablers(task.precondition(move));
      }
    }
    int[] kept = Arrays.stream(allowed).filter(members::has).toArray();
    calls++;
    movesGiven += allowed.length;
    movesKept += kept.length;
    return kept;
  }

  /** Adds moves of which one must run before a false node can hold. */
  private void addEnablers(int node) {
    if (!enabled.add(node)) {
      return;
    } else if (circuit.isLiteral(node)) {
      addMovesOf(task.achieversOf(node));
      return;
    }
    // With these parts still false, too few are left; those already taken in come free.
    int[] parts = world.falseParts(node, Integer.MAX_VALUE);
    int blocking = parts.length - world.deficit(node) + 1;
    int fresh = 0;
    for (int part : parts) {
      if (enabled.has(part)) {
        blocking--;
      } else {
        parts[fresh++] = part;
      }
    }
    for (int i = 0; i < blocking; i++) {
      addEnablers(parts[i]);
    }
  }

  private void addInterfering(int move) {
    circuit.forEachLiteral(task.precondition(move), protectedNodes, this::addFalsifiers);
    for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
      circuit.forEachLiteral(
          task.conditionOf(effect),
          watched,
          literal -> addMovesOf(task.writers(circuit.variable(literal))));
      if (factsWritten.add(task.factOf(effect))) {
        addDisturbed(task.variableOf(effect), task.valueOf(effect));
      }
    }
  }

  private void addFalsifiers(int literal) {
    for (int effect : task.writers(circuit.variable(literal))) {
      if (!circuit.allows(literal, task.valueOf(effect))) {
        add(task.moveOf(effect));
      }
    }
  }

  private void addDisturbed(int variable, int value) {
    effort.spend(task.writers(variable).length + literals[variable].length);
    for (int effect : task.writers(variable)) {
      if (task.valueOf(effect) != value) {
        add(task.moveOf(effect));
      }
    }
    for (int move : movesByEffectCondition[variable]) {
      add(move);
    }
    for (int literal : literals[variable]) {
      if (!circuit.allows(literal, value)) {
        addReaders(literal);
      }
    }
  }

  private void addReaders(int node) {
    if (threatened.add(node)) {
      for (int move : movesByPrecondition[node]) {
        add(move);
      }
      for (int gate : parents[node]) {
        addReaders(gate);
      }
    }
  }

  private void addMovesOf(int[] effects) {
    effort.spend(effects.length);
    for (int effect : effects) {
      add(task.moveOf(effect));
    }
  }

  private void add(int move) {
    if (members.add(move)) {
      open.add(move);
    }
  }
}
