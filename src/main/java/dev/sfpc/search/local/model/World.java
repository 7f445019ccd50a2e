package dev.sfpc.search.local.model;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Effort;

/** One state of a task, changed in place by steps that can be taken back. */
public final class World {
  private final FlatTask task;
  private final Circuit circuit;
  private final Effort effort;
  private final int[] state;
  private final Tallies tallies;
  private final IntArrayList steps = new IntArrayList();
  private final IntArrayList changesBeforeStep = new IntArrayList();
  private final IntArrayList changedVariables = new IntArrayList();
  private final IntArrayList previousValues = new IntArrayList();
  private final IntArrayList firing = new IntArrayList();

  public World(FlatTask task, Effort effort) {
    this.task = task;
    this.circuit = task.circuit();
    this.effort = effort;
    state = task.initial().clone();
    tallies = new Tallies(circuit, state);
    effort.spend(task.size());
  }

  /** The world at the end of a plan. */
  public static World after(int[] plan, FlatTask task, Effort effort) {
    World world = new World(task, effort);
    for (int move : plan) {
      world.apply(move);
    }
    return world;
  }

  public FlatTask task() {
    return task;
  }

  /** The live state, which only this class may change. */
  public int[] state() {
    return state;
  }

  public boolean holds(int node) {
    if (circuit.isLiteral(node)) {
      return circuit.allows(node, state[circuit.variable(node)]);
    } else if (circuit.isLarge(node)) {
      return tallies.holds(node);
    }
    int[] parts = circuit.parts(node);
    int missing = circuit.needed(node);
    for (int i = 0; missing > 0 && missing <= parts.length - i; i++) {
      missing -= holds(parts[i]) ? 1 : 0;
    }
    return missing <= 0;
  }

  public boolean allows(int move) {
    return holds(task.precondition(move));
  }

  public int unmetGoals() {
    int unmet = 0;
    for (int goal : task.goals()) {
      unmet += holds(goal) ? 0 : 1;
    }
    effort.spend(task.goals().length);
    return unmet;
  }

  public int falseCount(int gate) {
    if (circuit.isLarge(gate)) {
      return tallies.falseCount(gate);
    }
    int count = 0;
    for (int part : circuit.parts(gate)) {
      count += holds(part) ? 0 : 1;
    }
    return count;
  }

  /** How many more of its parts a gate needs. */
  public int deficit(int gate) {
    return circuit.needed(gate) - circuit.parts(gate).length + falseCount(gate);
  }

  /** The false parts of a gate; of a large one at most {@code most}, the newest and the oldest. */
  public int[] falseParts(int gate, int most) {
    int count = falseCount(gate);
    int[] found = new int[circuit.isLarge(gate) ? Math.min(count, most) : count];
    effort.spend(found.length);
    if (circuit.isLarge(gate)) {
      for (int i = 0; i < found.length; i++) {
        found[i] = tallies.falsePart(gate, i % 2 == 0 ? i / 2 : count - 1 - i / 2);
      }
    } else {
      int next = 0;
      for (int part : circuit.parts(gate)) {
        if (!holds(part)) {
          found[next++] = part;
        }
      }
    }
    return found;
  }

  /** Takes a step, whether or not it is allowed. */
  public void apply(int move) {
    steps.add(move);
    changesBeforeStep.add(changedVariables.size());
    firing.elementsCount = 0;
    for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
      if (holds(task.conditionOf(effect))) {
        firing.add(effect);
      }
    }
    effort.spend(2 + task.endOfEffects(move) - task.firstEffect(move));
    for (int i = 0; i < firing.size(); i++) {
      int variable = task.variableOf(firing.get(i));
      if (state[variable] != task.valueOf(firing.get(i))) {
        changedVariables.add(variable);
        previousValues.add(state[variable]);
        assign(variable, task.valueOf(firing.get(i)));
      }
    }
  }

  /** Takes back every step after the first {@code stepCount}. */
  public void undoTo(int stepCount) {
    int kept = changesBefore(stepCount);
    for (int change = changedVariables.size() - 1; change >= kept; change--) {
      assign(changedVariables.get(change), previousValues.get(change));
    }
    changedVariables.elementsCount = kept;
    previousValues.elementsCount = kept;
    steps.elementsCount = stepCount;
    changesBeforeStep.elementsCount = stepCount;
  }

  /** Jumps to another state; there must be no steps to take back. */
  public void load(int[] other) {
    for (int variable = 0; variable < state.length; variable++) {
      if (state[variable] != other[variable]) {
        assign(variable, other[variable]);
      }
    }
    effort.spend(state.length);
  }

  public int stepCount() {
    return steps.size();
  }

  public int[] plan() {
    return steps.toArray();
  }

  /** Changes of a variable's value are numbered in order, from 0. */
  public int changeCount() {
    return changedVariables.size();
  }

  public int changesBefore(int step) {
    return step == steps.size() ? changedVariables.size() : changesBeforeStep.get(step);
  }

  public int changedVariable(int change) {
    return changedVariables.get(change);
  }

  public int previousValue(int change) {
    return previousValues.get(change);
  }

  /** Sets a variable outside any step, so that {@link #undoTo} knows nothing of it. */
  public void assign(int variable, int value) {
    int previous = state[variable];
    state[variable] = value;
    if (circuit.hasLargeGate()) {
      refresh(task.fact(variable, previous), value);
      refresh(task.fact(variable, value), value);
    }
  }

  private void refresh(int fact, int value) {
    for (int literal : task.literalsListing(fact)) {
      effort.spend(1 + tallies.update(literal, circuit.allows(literal, value)));
    }
  }
}
