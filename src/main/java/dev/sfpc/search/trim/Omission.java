package dev.sfpc.search.trim;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.search.classical.Effort;
import dev.sfpc.search.classical.Marks;
import dev.sfpc.search.local.model.Circuit;
import dev.sfpc.search.local.model.FlatTask;
import java.util.BitSet;

/**
 * What follows if one step is left out, and with it the later steps that then cannot run. It visits
 * only the steps that touch a variable whose value now differs, and takes opaque gates to hold.
 */
final class Omission {
  private static final int MOST_DROPPED = 16;

  private final FlatTask task;
  private final Circuit circuit;
  private final Effort effort;
  private final int[] plan;
  private final BitSet gone;
  private final History history;
  private final Readers readers;

  private final IntArrayList differing = new IntArrayList();
  private final Marks newValues;
  private final Marks results = new Marks(0);
  private final IntArrayList written = new IntArrayList();
  private final IntArrayList dropped = new IntArrayList();

  /** Triples of a variable, a step and the value after it. */
  private final IntArrayList rewrites = new IntArrayList();

  private boolean metOpaqueGate;
  private int lastStep;

  /** {@code gone} has the steps that were left out earlier. */
  Omission(FlatTask task, int[] plan, BitSet gone, History history, Effort effort) {
    this.task = task;
    this.plan = plan;
    this.gone = gone;
    this.history = history;
    this.effort = effort;
    circuit = task.circuit();
    readers = new Readers(task, plan);
    newValues = new Marks(task.variableCount());
  }

  /** Follows the omission of a step; false if that surely breaks the plan, or drops too much. */
  boolean mayWork(int omitted) {
    newValues.clear();
    differing.elementsCount = 0;
    dropped.elementsCount = 0;
    rewrites.elementsCount = 0;
    metOpaqueGate = false;
    for (lastStep = omitted; lastStep < plan.length; lastStep = nextEvent(lastStep)) {
      if (!visit(lastStep, lastStep == omitted)) {
        return false;
      } else if (differing.isEmpty()) {
        return true;
      }
    }
    for (int i = 0; i < differing.size(); i++) {
      if (!goalsHold(differing.get(i), false)) {
        return false;
      }
    }
    return true;
  }

  /** Whether {@link #mayWork} assumed nothing. */
  boolean isCertain() {
    return !metOpaqueGate;
  }

  /** The step after which the states are as before, or the plan's length if they never are. */
  int lastStep() {
    return lastStep;
  }

  /** The steps to leave out, ascending. */
  int[] dropped() {
    return dropped.toArray();
  }

  boolean drops(int step) {
    return dropped.contains(step);
  }

  /** Pairs of a variable and its value, for those that now differ before a step. */
  int[] valuesBefore(int step) {
    IntArrayList pairs = new IntArrayList();
    for (int i = 0; i < rewrites.size(); i += 3) {
      int variable = rewrites.get(i);
      int writtenAt = rewrites.get(i + 1);
      if (writtenAt < step && firstAfter(history.writes(variable), writtenAt) >= step) {
        pairs.add(variable, rewrites.get(i + 2));
      }
    }
    return pairs.toArray();
  }

  /** Makes the history that of the shorter plan. */
  void commit() {
    for (int i = 0; i < rewrites.size(); i += 3) {
      history.rewrite(rewrites.get(i), rewrites.get(i + 1), rewrites.get(i + 2));
    }
  }

  private boolean visit(int step, boolean omitted) {
    int move = plan[step];
    boolean runs = !omitted && !gone.get(step) && isAllowed(step);
    boolean changes = false;
    results.clear();
    written.elementsCount = 0;
    effort.spend(8 + task.endOfEffects(move) - task.firstEffect(move));
    for (int effect = task.firstEffect(move); effect < task.endOfEffects(move); effect++) {
      int variable = task.variableOf(effect);
      if (!results.has(variable)) {
        written.add(variable);
        results.put(variable, value(variable, step));
      }
      if (runs && holds(task.conditionOf(effect), step, true)) {
        changes |= task.valueOf(effect) != value(variable, step);
        results.put(variable, task.valueOf(effect));
      }
    }
    if (!changes && !gone.get(step)) {
      dropped.add(step);
    }
    for (int i = 0; i < written.size(); i++) {
      record(written.get(i), step, results.get(written.get(i)));
    }
    for (int i = 0; i < written.size(); i++) {
      int[] writes = history.writes(written.get(i));
      if (writes[writes.length - 1] == step && !goalsHold(written.get(i), true)) {
        return false;
      }
    }
    return dropped.size() <= MOST_DROPPED;
  }

  private void record(int variable, int step, int value) {
    newValues.put(variable, value);
    int place = differing.indexOf(variable);
    if (value != history.valueBefore(variable, step + 1)) {
      rewrites.add(variable, step, value);
      metOpaqueGate |= readers.isUnderOpaqueGate(variable);
      if (place < 0) {
        differing.add(variable);
      }
    } else {
      newValues.put(variable, -1);
      if (place >= 0) {
        differing.removeAt(place);
      }
    }
  }

  private int nextEvent(int step) {
    int next = plan.length;
    for (int i = 0; i < differing.size(); i++) {
      int variable = differing.get(i);
      next = Math.min(next, firstAfter(history.writes(variable), step));
      next = Math.min(next, firstAfter(readers.steps(variable), step));
      int[] shared = readers.sharedParts(variable);
      effort.spend(4 + shared.length);
      for (int j = 0; j < shared.length; j += 2) {
        next = Math.min(next, firstAfter(readers.stepsRequiring(shared[j]), step));
      }
    }
    return next;
  }

  private int firstAfter(int[] steps, int step) {
    int place = History.placeAfter(steps, step);
    return place < steps.length ? steps[place] : plan.length;
  }

  private boolean isAllowed(int step) {
    for (int part : circuit.conjuncts(task.precondition(plan[step]))) {
      if (!(readers.isShared(part) ? touchedPartsHold(part, step) : holds(part, step, false))) {
        return false;
      }
    }
    return true;
  }

  private boolean touchedPartsHold(int gate, int step) {
    for (int i = 0; i < differing.size(); i++) {
      int[] shared = readers.sharedParts(differing.get(i));
      for (int j = 0; j < shared.length; j += 2) {
        if (shared[j] == gate && !holds(shared[j + 1], step, false)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean goalsHold(int variable, boolean literalsOnly) {
    for (int goal : readers.goals(variable)) {
      if ((!literalsOnly || circuit.isLiteral(goal)) && !holds(goal, plan.length, false)) {
        return false;
      }
    }
    return true;
  }

  private boolean holds(int node, int step, boolean exactly) {
    effort.spend(2);
    if (circuit.isLiteral(node)) {
      return circuit.allows(node, value(circuit.variable(node), step));
    } else if (circuit.isLarge(node) && !exactly) {
      metOpaqueGate = true;
      return true;
    }
    int[] parts = circuit.parts(node);
    int missing = circuit.needed(node);
    for (int i = 0; missing > 0 && missing <= parts.length - i; i++) {
      missing -= holds(parts[i], step, exactly) ? 1 : 0;
    }
    return missing <= 0;
  }

  private int value(int variable, int step) {
    return newValues.has(variable) && newValues.get(variable) >= 0
        ? newValues.get(variable)
        : history.valueBefore(variable, step);
  }
}
