package dev.sfpc.search.local;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.Heap;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.World;

/**
 * Makes one node true by working backwards from it: picks a move that would do it, makes that
 * move's precondition true in the same way, and takes the move. It backtracks, but is not complete.
 * It recurses as deep as a chain of needs is long.
 */
final class MeansEnds {
  private static final int SHORT_LIST = 12;

  /** How often all of a literal's many achievers are weighed before short lists take over. */
  private static final int FULL_RANKINGS = 6;

  /** How often the parts of a conjunction may undo one another with no gain. */
  private static final int STALLS = 2;

  private static final int REORDERINGS = 3;

  /** A count that needs many parts gives up on each one soon, and earns patience by gains. */
  private static final long WASTE_PER_PART = 4_000;

  private final Guide guide;
  private final FlatTask task;
  private final Circuit circuit;
  private final World world;
  private final Effort effort;
  private final Achievers achievers;
  private final Regret regret;
  private final Estimator estimator;
  private final LastCall lastCall;
  private final boolean[] underWay;
  private final byte[] rankings;
  private final Heap sorter = new Heap();
  private final IntArrayList goalsMissed = new IntArrayList();
  private final long mostSteps;

  /** The work that went into attempts that were taken back, and where that must stop. */
  private long wasted;

  private long mostWasted;

  MeansEnds(Guide guide, World world, long mostSteps) {
    this.guide = guide;
    this.world = world;
    this.mostSteps = mostSteps;
    task = guide.task();
    circuit = task.circuit();
    effort = guide.effort();
    underWay = new boolean[circuit.size()];
    rankings = new byte[circuit.size()];
    achievers = new Achievers(guide, world);
    regret = new Regret(guide, world);
    estimator = new Estimator(guide, world, achievers, regret, underWay);
    lastCall = new LastCall(guide, world, achievers, regret);
  }

  /** Steps the world to where the node holds, or leaves it as it was and returns false. */
  boolean reach(int node, long allowedWaste) {
    mostWasted = wasted + allowedWaste;
    goalsMissed.elementsCount = 0;
    return achieve(node);
  }

  /** The literals that many choices would have liked, but none would pay for alone. */
  int[] missedInvestments() {
    return estimator.oftenMissing(literal -> rankings[literal] == 0);
  }

  /** The goals that the last {@link #reach} tried for in vain, the innermost first. */
  int[] goalsMissed() {
    return goalsMissed.toArray();
  }

  long wasted() {
    return wasted;
  }

  private boolean hasGivenUp() {
    return wasted > mostWasted || world.stepCount() > mostSteps;
  }

  private boolean achieve(int node) {
    if (world.holds(node)) {
      return true;
    } else if (underWay[node]
        || circuit.isPassive(node)
        || guide.reachability().isImpossible(node)
        || hasGivenUp()) {
      return false;
    }
    int steps = world.stepCount();
    long usefulBefore = effort.spent() - wasted;
    effort.spend(8);
    underWay[node] = true;
    boolean achieved =
        circuit.isLiteral(node)
            ? achieveLiteral(node)
            : circuit.isConjunction(node) ? achieveAll(node, Circuit.TRUE) : achieveEnough(node);
    underWay[node] = false;
    if (!achieved) {
      world.undoTo(steps);
      wasted = effort.spent() - usefulBefore;
      if (guide.landmarks().isGoal(node)) {
        goalsMissed.add(node);
      }
    }
    return achieved;
  }

  private boolean achieveLiteral(int literal) {
    int[] all = achievers.all(literal);
    if (all.length > 2 * SHORT_LIST && rankings[literal] == FULL_RANKINGS) {
      int[] likely = achievers.likely(literal, SHORT_LIST, all.length);
      if (achieveByOneOf(estimator.rankEffects(likely), literal)) {
        return true;
      }
    }
    rankings[literal] = (byte) Math.min(FULL_RANKINGS, rankings[literal] + 1);
    return !hasGivenUp() && achieveByOneOf(estimator.rankEffects(all), literal);
  }

  private boolean achieveByOneOf(int[] effects, int literal) {
    int steps = world.stepCount();
    for (int i = 0; i < effects.length && !hasGivenUp(); i++) {
      int move = task.moveOf(effects[i]);
      if (achieveAll(task.precondition(move), task.conditionOf(effects[i]))
          && !world.holds(literal)
          && !regret.isFatal(move)) {
        lastCall.before(move);
        world.apply(move);
      }
      if (world.holds(literal)) {
        achievers.worked(literal, effects[i]);
        return true;
      }
      world.undoTo(steps);
    }
    return false;
  }

  /** Makes two nodes hold at once. A part that cannot be reached in its turn is tried first. */
  private boolean achieveAll(int first, int second) {
    if (world.holds(first) && world.holds(second)) {
      return true;
    }
    int steps = world.stepCount();
    IntArrayList promoted = new IntArrayList();
    for (int attempt = 0; attempt < REORDERINGS && !hasGivenUp(); attempt++) {
      int stuck = achieveInTurn(first, second, promoted);
      if (stuck == Circuit.TRUE) {
        return true;
      }
      boolean nothingWasDone = world.stepCount() == steps;
      world.undoTo(steps);
      if (nothingWasDone || stuck == Circuit.FALSE) {
        return false;
      }
      promoted.insert(0, stuck);
    }
    return false;
  }

  /** Returns TRUE on success, else the part that failed, or FALSE if the parts undo each other. */
  private int achieveInTurn(int first, int second, IntArrayList promoted) {
    IntArrayList held = new IntArrayList();
    for (int part : circuit.conjuncts(first)) {
      hold(part, held);
    }
    int result = Circuit.FALSE;
    int fewestOpen = Integer.MAX_VALUE;
    for (int round = 0, stalls = 0; stalls <= STALLS && result == Circuit.FALSE; round++) {
      IntArrayList open = new IntArrayList();
      addFalseConjuncts(first, open);
      addFalseConjuncts(second, open);
      stalls += open.size() < fewestOpen ? 0 : 1;
      fewestOpen = Math.min(fewestOpen, open.size());
      result = open.isEmpty() ? Circuit.TRUE : Circuit.FALSE;
      sortHardestFirst(open, round % 2 == 1);
      for (int i = 0; round == 0 && i < promoted.size(); i++) {
        open.insert(i, promoted.get(i));
      }
      for (int i = 0; i < open.size() && result == Circuit.FALSE; i++) {
        result = achieve(open.get(i)) ? Circuit.FALSE : open.get(i);
        hold(open.get(i), held);
      }
    }
    releaseAll(held);
    return result;
  }

  private void addFalseConjuncts(int node, IntArrayList open) {
    if (circuit.isConjunction(node)) {
      open.add(world.falseParts(node, Integer.MAX_VALUE));
    } else if (!world.holds(node)) {
      open.add(node);
    }
  }

  // What takes longest goes first, since it is the most likely to disturb the rest.
  private void sortHardestFirst(IntArrayList nodes, boolean reversed) {
    for (int i = 0; i < nodes.size(); i++) {
      int node = nodes.get(i);
      long cost = guide.reachability().cost(node);
      sorter.push(reversed ? cost : -cost, reversed ? -node : node, node);
    }
    for (int i = 0; i < nodes.size(); i++) {
      nodes.set(i, sorter.pop());
    }
  }

  private boolean achieveEnough(int gate) {
    IntArrayList held = new IntArrayList();
    int sample = 2 * SHORT_LIST + 8 * world.deficit(gate);
    boolean sawAll = false;
    for (boolean gained = false; !world.holds(gate) && (gained || !sawAll) && !hasGivenUp(); ) {
      int deficit = world.deficit(gate);
      sawAll = sample >= world.falseCount(gate);
      int[] parts = estimator.rankNodes(world.falseParts(gate, sample), deficit);
      for (int i = 0; i < parts.length && !world.holds(gate) && !hasGivenUp(); i++) {
        achieveAsGain(parts[i], gate, held);
      }
      gained = world.deficit(gate) < deficit;
      sample = gained ? sample : Integer.MAX_VALUE;
    }
    releaseAll(held);
    return world.holds(gate);
  }

  private void achieveAsGain(int part, int gate, IntArrayList held) {
    int steps = world.stepCount();
    int deficit = world.deficit(gate);
    long usefulBefore = effort.spent() - wasted;
    long allowance = mostWasted;
    boolean longCount = circuit.isLarge(gate) && (deficit > 1 || !held.isEmpty());
    mostWasted = longCount ? Math.min(allowance, wasted + WASTE_PER_PART) : allowance;
    boolean gained = achieve(part) && world.deficit(gate) < deficit;
    mostWasted = allowance + (gained && longCount ? 3 * WASTE_PER_PART : 0);
    if (gained) {
      hold(part, held);
    } else {
      world.undoTo(steps);
      wasted = effort.spent() - usefulBefore;
    }
  }

  private void hold(int node, IntArrayList held) {
    regret.hold(node);
    held.add(node);
  }

  private void releaseAll(IntArrayList held) {
    for (int i = 0; i < held.size(); i++) {
      regret.release(held.get(i));
    }
  }
}
