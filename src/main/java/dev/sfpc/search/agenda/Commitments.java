package dev.sfpc.search.agenda;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntLongHashMap;
import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.Proposition;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.eval.store.VariableStore;
import java.util.Arrays;

/** What the steps under way are about to write, are working towards, and rely on. */
final class Commitments {
  private final PartialState protectedFacts;
  private final long[] intended;

  /** How many of the steps under way wait for room, and serve no goal themselves. */
  int displacements;

  private final IntLongHashMap foreseen = new IntLongHashMap();

  private boolean[] underWay = new boolean[64];
  private final IntArrayList intendedVariables = new IntArrayList();
  private final LongArrayList earlierIntentions = new LongArrayList();

  Commitments(VariableStore store) {
    protectedFacts = new PartialState(store);
    intended = new long[store.variableCount()];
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

  void intend(int variable, long value) {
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

  /** Notes that a count is likely to be met by this change, among others. */
  void foresee(Proposition equality) {
    foreseen.put(equality.variable(), equality.operand());
  }

  void forget(Proposition equality) {
    foreseen.remove(equality.variable());
  }

  /** The value that a variable is about to get or is likely to, or {@link ValueTable#NONE}. */
  long expected(int variable) {
    return intended[variable] != ValueTable.NONE
        ? intended[variable]
        : foreseen.getOrDefault(variable, ValueTable.NONE);
  }
}
