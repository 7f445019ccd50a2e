package dev.sfpc.search.local;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Buckets;
import dev.sfpc.search.classical.Marks;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.World;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The effects that can turn a literal true. A shared resource has thousands and is asked for as
 * often, so there is also a short list of the likely ones.
 */
final class Achievers {
  private static final int RECENT_CHANGES = 12;
  private static final int FEW_READERS = 16;

  /** How much further a scan goes once it has something that is allowed. */
  private static final int NEAR = 64;

  private final Guide guide;
  private final FlatTask task;
  private final Circuit circuit;
  private final World world;
  private final int[] @Nullable [] byLiteral;
  private final int[] cursors;
  private final Marks listed = new Marks(0);
  private int @Nullable [][] readers;

  /** What is left for long scans. */
  private long scanCredit;

  private int @Nullable [][] bySource;

  Achievers(Guide guide, World world) {
    this.guide = guide;
    this.world = world;
    task = guide.task();
    circuit = task.circuit();
    byLiteral = new int[circuit.size()][];
    cursors = new int[circuit.size()];
    scanCredit = 20 * task.size();
  }

  int[] all(int literal) {
    int[] effects = byLiteral[literal];
    if (effects == null) {
      effects = task.achieversOf(literal);
      guide.effort().spend(effects.length);
      IntArrayList useful = new IntArrayList(effects.length);
      for (int effect : effects) {
        if (turnsTrue(effect, literal)) {
          useful.add(effect);
        }
      }
      effects = useful.size() == effects.length ? effects : useful.toArray();
      byLiteral[literal] = effects;
    }
    return effects;
  }

  /**
   * About {@code wanted} effects of each kind: those that reach the variable's goal, those that
   * leave its present value, those near the latest steps, and those allowed now among the next
   * {@code reach}.
   */
  int[] likely(int literal, int wanted, int reach) {
    int[] all = all(literal);
    if (all.length <= 2 * wanted) {
      return all;
    }
    listed.clear();
    IntArrayList found = new IntArrayList();
    for (int goal : guide.distances().goalsOn(circuit.variable(literal))) {
      int value = circuit.onlyValue(goal);
      if (goal != literal && value >= 0 && circuit.allows(literal, value)) {
        int[] toGoal = all(goal);
        for (int i = 0; i < Math.min(wanted, toGoal.length); i++) {
          offer(toGoal[i], literal, found);
        }
      }
    }
    int variable = circuit.variable(literal);
    int[] onward = bySource()[task.fact(variable, world.state()[variable])];
    for (int i = 0; i < onward.length && onward.length <= FEW_READERS; i++) {
      offer(onward[i], literal, found);
    }
    addRecent(literal, found.size() + wanted, found);
    int enough = found.size() + wanted;
    int end =
        Math.min(Math.min(reach, all.length), scanCredit < 0 || anyAllowed(found) ? NEAR : reach);
    int scanned = 0;
    for (; scanned < end && found.size() < enough; scanned++) {
      int effect = all[(cursors[literal] + scanned) % all.length];
      if (isAllowed(effect)) {
        offer(effect, literal, found);
        end = Math.min(end, 2 * scanned + NEAR);
      }
    }
    offer(all[cursors[literal]], literal, found);
    guide.effort().spend(scanned);
    scanCredit += NEAR - scanned;
    return found.toArray();
  }

  /** Makes later short lists start from an effect that worked: its neighbours are likely next. */
  void worked(int literal, int effect) {
    cursors[literal] = Math.max(0, Arrays.binarySearch(all(literal), effect));
  }

  boolean isAllowed(int effect) {
    return world.holds(task.conditionOf(effect)) && world.allows(task.moveOf(effect));
  }

  private boolean anyAllowed(IntArrayList effects) {
    for (int i = 0; i < effects.size(); i++) {
      if (isAllowed(effects.get(i))) {
        return true;
      }
    }
    return false;
  }

  private void addRecent(int literal, int enough, IntArrayList found) {
    int oldest = Math.max(0, world.changeCount() - RECENT_CHANGES);
    for (int change = world.changeCount() - 1;
        change >= oldest && found.size() < enough;
        change--) {
      int[] moves = readers()[world.changedVariable(change)];
      for (int i = 0; moves.length <= FEW_READERS && i < moves.length; i++) {
        int end = task.endOfEffects(moves[i]);
        guide.effort().spend(end - task.firstEffect(moves[i]));
        for (int effect = task.firstEffect(moves[i]); effect < end; effect++) {
          if (task.variableOf(effect) == circuit.variable(literal)
              && world.holds(task.conditionOf(effect))) {
            offer(effect, literal, found);
          }
        }
      }
    }
  }

  private void offer(int effect, int literal, IntArrayList found) {
    if (circuit.allows(literal, task.valueOf(effect))
        && turnsTrue(effect, literal)
        && listed.add(effect)) {
      found.add(effect);
    }
  }

  /** False for an effect that can never happen, or only where the literal already holds. */
  private boolean turnsTrue(int effect, int literal) {
    if (guide.reachability().isImpossible(task.precondition(task.moveOf(effect)))) {
      return false;
    }
    int source = guide.distances().sourceOf(effect);
    for (int value : source < 0 ? Buckets.EMPTY : circuit.listed(source)) {
      if (!circuit.allows(literal, value)) {
        return true;
      }
    }
    return source < 0;
  }

  /** For each fact, the effects on its variable that can happen only from there. */
  private int[][] bySource() {
    if (bySource == null) {
      Buckets effects = new Buckets();
      for (int variable = 0; variable < task.variableCount(); variable++) {
        for (int effect : task.writers(variable)) {
          int source = guide.distances().sourceOf(effect);
          if (source >= 0 && circuit.onlyValue(source) >= 0) {
            effects.add(task.fact(variable, circuit.onlyValue(source)), effect);
          }
        }
      }
      bySource = effects.group(task.factCount());
    }
    return bySource;
  }

  private int[][] readers() {
    if (readers == null) {
      Buckets moves = new Buckets();
      for (int move = 0; move < task.moveCount(); move++) {
        for (int part : circuit.conjuncts(task.precondition(move))) {
          if (circuit.isLiteral(part)) {
            moves.add(circuit.variable(part), move);
          }
        }
      }
      readers = moves.group(task.variableCount());
    }
    return readers;
  }
}
