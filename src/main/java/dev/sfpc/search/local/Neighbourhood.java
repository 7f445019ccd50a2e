package dev.sfpc.search.local;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Buckets;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.Marks;
import dev.sfpc.search.local.full.GreedySearch;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import dev.sfpc.search.local.model.Outcome;
import dev.sfpc.search.local.model.Slice;
import dev.sfpc.search.local.model.Slicer;
import dev.sfpc.search.local.model.World;
import java.util.function.IntPredicate;

/**
 * A complete search over the few variables around one goal. It takes all the others to be as
 * needed, tries the plan for real, and takes in the variables that this trips on. It ends with real
 * steps, or with a proof that the goal is out of reach from where the world is.
 */
final class Neighbourhood {
  /** The most variables that one unmet count brings in. */
  private static final int GROWTH = 6;

  private final FlatTask task;
  private final Circuit circuit;
  private final World world;
  private final Effort effort;
  private final Slicer slicer;
  private final int[][] goalsByVariable;
  private final IntArrayList variables = new IntArrayList();
  private final Marks inside;
  private final Marks scratch = new Marks(0);

  Neighbourhood(World world, Effort effort) {
    this.world = world;
    this.effort = effort;
    task = world.task();
    circuit = task.circuit();
    slicer = new Slicer(task, effort);
    inside = new Marks(task.variableCount());
    Buckets goals = new Buckets();
    for (int i = 0; i < task.goals().length; i++) {
      int place = i;
      scratch.clear();
      circuit.forEachLiteral(
          task.goals()[i], scratch, literal -> goals.add(circuit.variable(literal), place));
    }
    goalsByVariable = goals.group(task.variableCount());
  }

  /**
   * Reaches some goals, and moves the world there if that is the outcome.
   *
   * @param targets places in the task's list of goals
   * @param alsoRequired which other goals must hold too, if the steps touch their variables
   */
  Outcome solve(int[] targets, IntPredicate alsoRequired, long budget) {
    long end = effort.spent() + budget;
    variables.elementsCount = 0;
    inside.clear();
    for (int target : targets) {
      takeInCauses(task.goals()[target]);
    }
    for (int known = -1; known < variables.size() && effort.spent() < end; ) {
      known = variables.size();
      int[] goals = goalsInside(targets, alsoRequired);
      for (Slicer.Outside outside : Slicer.Outside.values()) {
        Slice slice = slicer.cut(variables.toArray(), moves(), goals, world.state(), outside);
        Outcome outcome =
            new GreedySearch(slice.task(), effort).proceed((end - effort.spent()) / 2);
        if (outcome instanceof Outcome.Solved solved) {
          int[] plan = slice.liftMoves(solved.moves());
          if (works(plan, goals, alsoRequired)) {
            return new Outcome.Solved(plan);
          }
          break;
        } else if (outcome instanceof Outcome.Unsolvable proof
            && outside == Slicer.Outside.OBLIGING) {
          return proof.lift(slice);
        }
      }
    }
    return Outcome.UNDECIDED;
  }

  private int[] moves() {
    scratch.clear();
    IntArrayList moves = new IntArrayList();
    for (int i = 0; i < variables.size(); i++) {
      for (int effect : task.writers(variables.get(i))) {
        if (scratch.add(task.moveOf(effect))) {
          moves.add(task.moveOf(effect));
        }
      }
    }
    return moves.toArray();
  }

  private int[] goalsInside(int[] targets, IntPredicate alsoRequired) {
    scratch.clear();
    for (int target : targets) {
      scratch.add(target);
    }
    IntArrayList goals = IntArrayList.from(targets);
    for (int i = 0; i < variables.size(); i++) {
      for (int other : goalsByVariable[variables.get(i)]) {
        if (scratch.add(other) && alsoRequired.test(other)) {
          goals.add(other);
        }
      }
    }
    return goals.toArray();
  }

  /** Takes the steps. If they do not do the job, takes them back and takes in what went wrong. */
  private boolean works(int[] plan, int[] goals, IntPredicate alsoRequired) {
    int start = world.stepCount();
    boolean works = true;
    for (int move : plan) {
      if (!world.allows(move)) {
        works = false;
        takeInCauses(task.precondition(move));
      }
      world.apply(move);
    }
    for (int goal : goals) {
      works &= world.holds(task.goals()[goal]);
      takeInCauses(task.goals()[goal]);
    }
    IntArrayList broken = goalsBrokenSince(start);
    world.undoTo(start);
    for (int i = 0; i < broken.size(); i += 2) {
      if (alsoRequired.test(broken.get(i))) {
        works = false;
        takeIn(broken.get(i + 1));
      }
    }
    for (int move : plan) {
      if (works) {
        world.apply(move);
      } else {
        takeInEffectConditions(move);
      }
    }
    return works;
  }

  /** Pairs of a false goal and a variable of it that changed. */
  private IntArrayList goalsBrokenSince(int step) {
    IntArrayList broken = new IntArrayList();
    for (int change = world.changesBefore(step); change < world.changeCount(); change++) {
      for (int goal : goalsByVariable[world.changedVariable(change)]) {
        if (!world.holds(task.goals()[goal])) {
          broken.add(goal, world.changedVariable(change));
        }
      }
    }
    return broken;
  }

  private void takeInEffectConditions(int move) {
    scratch.clear();
    for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
      if (inside.has(task.variableOf(effect))) {
        circuit.forEachLiteral(
            task.conditionOf(effect), scratch, literal -> takeIn(circuit.variable(literal)));
      }
    }
  }

  private void takeInCauses(int node) {
    if (world.holds(node)) {
      return;
    } else if (circuit.isLiteral(node)) {
      takeIn(circuit.variable(node));
      return;
    }
    int enough = variables.size() + GROWTH;
    for (int part : world.falseParts(node, variables.size() + GROWTH)) {
      if (variables.size() < enough) {
        takeInCauses(part);
      }
    }
  }

  private void takeIn(int variable) {
    if (inside.add(variable)) {
      variables.add(variable);
    }
  }
}
