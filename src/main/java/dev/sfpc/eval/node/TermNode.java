package dev.sfpc.eval.node;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.ValueTable;
import java.util.List;

/** A compiled term. Its values are the codes of {@link ValueTable}. */
public abstract class TermNode {
  public abstract long value(long[] frame);

  /** Whether it reads nothing that an action changes. */
  public abstract boolean isStatic();

  /** Its value in every state that agrees with {@code known}, or {@link ValueTable#UNKNOWN}. */
  public abstract long value(long[] frame, PartialState known);

  /** The variable that it ends at, if an action may change that; else -1. */
  public int variable(long[] frame) {
    return -1;
  }

  /** The same for every state that agrees with {@code known}; -1 also where they may differ. */
  public int variable(long[] frame, PartialState known) {
    return -1;
  }

  /** Lists the variables that it reads on the way, but for the one that it ends at. */
  void addPointers(long[] frame, IntArrayList pointers) {}

  final void addVariables(long[] frame, IntArrayList variables) {
    addPointers(frame, variables);
    int last = variable(frame);
    if (last >= 0) {
      variables.add(last);
    }
  }

  /** Lists the ways to raise {@code factor} times this integer, which is {@code deficit} short. */
  void addRaises(
      long[] frame,
      double factor,
      double deficit,
      FlawFinder finder,
      List<Subgoal.Contributor> options) {
    int variable = variable(frame);
    if (variable >= 0) {
      finder.addShifts(variable, factor, deficit, options);
    }
  }

  /** Where this integer lies in the states that agree with {@code known} and give it a value. */
  Interval bounds(long[] frame, PartialState known) {
    long value = value(frame, known);
    return ValueTable.isInteger(value) ? Interval.of(ValueTable.integer(value)) : Interval.ANY;
  }

  /** Adds {@code factor} times this term to a linear form; false if it does not fit into one. */
  boolean addTo(LinearForm form, long[] frame, long factor) {
    return (isStatic() || form.takesPresentValues()) && form.addConstant(value(frame), factor);
  }
}
