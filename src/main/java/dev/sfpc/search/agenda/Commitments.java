package dev.sfpc.search.agenda;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntDoubleHashMap;
import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.eval.node.WriteSet;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import java.util.Arrays;

/** What the steps under way are about to write, are working towards, and rely on. */
final class Commitments {
  private final PartialState protectedFacts;

  /** For each variable what is intended, and then for each what is only foreseen. */
  private final long[] intended;

  private final int variables;

  /** How many of the steps under way wait for room, and serve no goal themselves. */
  int displacements;

  private final IntDoubleHashMap efforts = new IntDoubleHashMap();

  private boolean[] underWay = new boolean[64];
  private final IntArrayList intendedVariables = new IntArrayList();
  private final LongArrayList earlierIntentions = new LongArrayList();

  Commitments(VariableStore store) {
    protectedFacts = new PartialState(store);
    variables = store.variableCount();
    intended = new long[2 * variables];
    Arrays.fill(intended, ValueTable.NONE);
  }

  /** A mark to which {@link #release} goes back. */
  long mark() {
    return (long) protectedFacts.size() << 32 | intendedVariables.size();
  }

  void release(long mark) {
    protectedFacts.retract((int) (mark >> 32));
    while (intendedVariables.size() > (int) mark) {
      intended[intendedVariables.removeLast()] = earlierIntentions.removeLast();
    }
  }

  void protect(Proposition proposition) {
    protectedFacts.assume(proposition);
  }

  boolean isThreatenedBy(int variable, long from, long to) {
    return !protectedFacts.allows(variable, to) && protectedFacts.allows(variable, from);
  }

  private void intend(int variable, long value) {
    intendedVariables.add(variable);
    earlierIntentions.add(intended[variable]);
    intended[variable] = value;
  }

  /** The value that a step under way will give the variable, or {@link ValueTable#NONE}. */
  long intended(int variable) {
    return intended[variable];
  }

  /** A subgoal that is being worked on is no means to anything under it. */
  boolean isUnderWay(Proposition proposition) {
    return proposition.number() < underWay.length && underWay[proposition.number()];
  }

  void setUnderWay(Proposition proposition, boolean now) {
    if (proposition.number() >= underWay.length) {
      underWay = Arrays.copyOf(underWay, 2 * proposition.number());
    }
    underWay[proposition.number()] = now;
  }

  /** Notes a change that is likely to come, but that no step under way is being taken for. */
  void foresee(int variable, long value) {
    intend(variables + variable, value);
  }

  /** Notes the change that a step is being taken for, and foresees what else it writes. */
  void intend(Achiever achiever, long value) {
    intend(achiever.variable(), value);
    WriteSet writes = achiever.writes;
    for (int i = 0; writes != null && i < writes.size(); i++) {
      if (writes.variable(i) != achiever.variable() && ValueTable.isInteger(writes.value(i))) {
        foresee(writes.variable(i), writes.value(i));
      }
    }
  }

  /** The value that a variable is about to get or is likely to, or {@link ValueTable#NONE}. */
  long expected(int variable) {
    return intended[variable] != ValueTable.NONE
        ? intended[variable]
        : intended[variables + variable];
  }

  /** Notes what it cost to give a variable the value that its goal names. */
  void noteEffort(int variable, double cost) {
    efforts.put(variable, cost);
  }

  double effortOn(int variable) {
    return efforts.getOrDefault(variable, 0);
  }
}
