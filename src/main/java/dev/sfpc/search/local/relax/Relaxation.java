package dev.sfpc.search.local.relax;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Builds the {@link RelaxedTask} of a flat task. Every plan is a relaxed plan at no more cost. */
final class Relaxation {
  /** The most propositions that one count may be spelled out into. */
  private static final int COUNTER_SIZE = 4096;

  /** What becomes of a gate that is neither a conjunction nor a disjunction. */
  enum Counts {
    KEEP,
    SPELL_OUT
  }

  private final FlatTask task;
  private final Circuit circuit;
  private final Counts counts;
  private final RelaxedTask.Builder relaxed;
  private final int[] propositions;

  /** For each variable, "its value is at most i" and then "at least i", for each value i. */
  private final int[] @Nullable [] ranges;

  Relaxation(FlatTask task, Counts counts) {
    this.task = task;
    this.counts = counts;
    circuit = task.circuit();
    relaxed = new RelaxedTask.Builder(task);
    propositions = new int[circuit.size()];
    Arrays.fill(propositions, -1);
    ranges = new int[task.variableCount()][];
  }

  RelaxedTask build() {
    for (int move = 0; move < task.moveCount(); move++) {
      if (!addBranches(move)) {
        addWhole(move);
      }
    }
    int goal = relaxed.newProposition();
    relaxed.addMove(RelaxedTask.NO_MOVE, propositionsOf(task.goals()), new int[] {goal});
    return new RelaxedTask(relaxed, goal);
  }

  /** After {@link #build}, the proposition of a node, or -1 if it needed none of its own. */
  int propositionIfAny(int node) {
    return propositions[node];
  }

  /** A move whose effects each ask for another value of one variable is a move for each value. */
  private boolean addBranches(int move) {
    int first = task.firstEffect(move);
    int previousValue = -1;
    for (int effect = first; effect < task.endOfEffects(move); effect++) {
      int condition = task.conditionOf(effect);
      if (!circuit.isLiteral(condition)
          || circuit.variable(condition) != circuit.variable(task.conditionOf(first))
          || circuit.onlyValue(condition) <= previousValue) {
        return false;
      }
      previousValue = circuit.onlyValue(condition);
    }
    int precondition = proposition(task.precondition(move));
    for (int effect = first; effect < task.endOfEffects(move); effect++) {
      int[] required = {precondition, proposition(task.conditionOf(effect))};
      relaxed.addMove(move, required, new int[] {task.factOf(effect)});
    }
    return true;
  }

  private void addWhole(int move) {
    IntArrayList added = new IntArrayList();
    int taken = -1;
    for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
      if (task.conditionOf(effect) == Circuit.TRUE) {
        added.add(task.factOf(effect));
        continue;
      } else if (taken < 0) {
        taken = relaxed.newProposition();
        added.add(taken);
      }
      int[] required = {taken, proposition(task.conditionOf(effect))};
      relaxed.addMove(RelaxedTask.NO_MOVE, required, new int[] {task.factOf(effect)});
    }
    int[] required = propositionsOf(circuit.conjuncts(task.precondition(move)));
    relaxed.addMove(move, required, added.toArray());
  }

  private int[] propositionsOf(int[] nodes) {
    int[] result = new int[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      result[i] = proposition(nodes[i]);
    }
    return result;
  }

  private int proposition(int node) {
    if (propositions[node] < 0) {
      propositions[node] = circuit.isLiteral(node) ? literal(node) : gate(node);
    }
    return propositions[node];
  }

  private int gate(int gate) {
    int[] parts = propositionsOf(circuit.parts(gate));
    int needed = circuit.needed(gate);
    if (needed == parts.length) {
      return relaxed.all(parts);
    } else if (needed == 1) {
      return relaxed.any(parts);
    } else if (counts == Counts.KEEP) {
      return relaxed.atLeast(needed, parts);
    }
    int spare = parts.length - needed;
    return (long) needed * (spare + 1) <= COUNTER_SIZE
        ? counter(needed, parts)
        : oneOfEachGroup(spare + 1, parts);
  }

  private int counter(int needed, int[] parts) {
    // For the parts so far, reached[j] says that j of them hold; -1 is "cannot be".
    int[] reached = new int[needed + 1];
    Arrays.fill(reached, -1);
    reached[0] = relaxed.truth;
    for (int i = 0; i < parts.length; i++) {
      int lowestUseful = Math.max(1, needed - (parts.length - 1 - i));
      for (int j = Math.min(needed, i + 1); j >= lowestUseful; j--) {
        int withPart = relaxed.all(reached[j - 1], parts[i]);
        reached[j] = reached[j] < 0 ? withPart : relaxed.any(reached[j], withPart);
      }
    }
    return reached[needed];
  }

  /** Weaker than the count, but linear: a group larger than what may be false has a true part. */
  private int oneOfEachGroup(int groupSize, int[] parts) {
    int[] groups = new int[parts.length / groupSize];
    for (int i = 0; i < groups.length; i++) {
      groups[i] = relaxed.any(Arrays.copyOfRange(parts, i * groupSize, (i + 1) * groupSize));
    }
    return relaxed.all(groups);
  }

  private int literal(int literal) {
    int variable = circuit.variable(literal);
    if (circuit.onlyValue(literal) >= 0) {
      return task.fact(variable, circuit.onlyValue(literal));
    }
    int[] listed = circuit.listed(literal);
    int lowest = listed[0];
    int highest = listed[listed.length - 1];
    IntArrayList ways = new IntArrayList();
    if (circuit.excludes(literal) && lowest > 0) {
      ways.add(rangesOf(variable)[lowest - 1]);
    }
    if (circuit.excludes(literal) && highest + 1 < task.domainSize(variable)) {
      ways.add(rangesOf(variable)[task.domainSize(variable) + highest + 1]);
    }
    for (int value = lowest; value <= highest; value++) {
      if (circuit.allows(literal, value)) {
        ways.add(task.fact(variable, value));
      }
    }
    return relaxed.any(ways.toArray());
  }

  // With these, "any value but one" takes two actions however large the domain is.
  private int[] rangesOf(int variable) {
    int[] built = ranges[variable];
    if (built == null) {
      int size = task.domainSize(variable);
      built = new int[2 * size];
      built[0] = task.fact(variable, 0);
      built[2 * size - 1] = task.fact(variable, size - 1);
      for (int i = 1; i < size; i++) {
        built[i] = relaxed.any(built[i - 1], task.fact(variable, i));
        built[2 * size - 1 - i] =
            relaxed.any(built[2 * size - i], task.fact(variable, size - 1 - i));
      }
      ranges[variable] = built;
    }
    return built;
  }
}
