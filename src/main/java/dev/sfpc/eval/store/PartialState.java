package dev.sfpc.eval.store;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What is known of some state: the propositions assumed so far. It serves proofs and landmarks. */
public final class PartialState {
  private record AssumedFact(Proposition proposition, @Nullable AssumedFact earlier) {}

  private static final int MOST_COMPARED = 16;

  private final @Nullable AssumedFact[] byVariable;
  private final IntArrayList trail = new IntArrayList();
  private final IntArrayList consulted = new IntArrayList();
  private long memberAllowance;
  private int supposed = -1;
  private long supposedValue;

  public PartialState(VariableStore store) {
    byVariable = new AssumedFact[store.variableCount()];
  }

  public void assume(Proposition proposition) {
    int variable = proposition.variable();
    byVariable[variable] = new AssumedFact(proposition, byVariable[variable]);
    trail.add(variable);
  }

  /** Gives one variable a value until the next call, at no cost in memory; -1 ends that. */
  public void suppose(int variable, long value) {
    supposed = variable;
    supposedValue = value;
  }

  public int size() {
    return trail.size();
  }

  /** Forgets all but the first {@code size} assumptions. */
  public void retract(int size) {
    while (trail.size() > size) {
      int variable = trail.removeLast();
      byVariable[variable] = Objects.requireNonNull(byVariable[variable]).earlier();
    }
    consulted.elementsCount = 0;
  }

  public boolean knowsOf(int variable) {
    return byVariable[variable] != null;
  }

  /** The variable's value, or {@link ValueTable#UNKNOWN}. */
  public long value(int variable) {
    consulted.add(variable);
    if (variable == supposed) {
      return supposedValue;
    }
    AssumedFact known = byVariable[variable];
    for (int i = 0; known != null && i < MOST_COMPARED; known = known.earlier(), i++) {
      if (known.proposition().isEquality()) {
        return known.proposition().operand();
      }
    }
    return ValueTable.UNKNOWN;
  }

  public Truth truth(Proposition proposition) {
    consulted.add(proposition.variable());
    AssumedFact known = byVariable[proposition.variable()];
    for (int i = 0; known != null && i < MOST_COMPARED; known = known.earlier(), i++) {
      if (known.proposition().contradicts(proposition)) {
        return Truth.FALSE;
      } else if (known.proposition().isEquality() || known.proposition().equals(proposition)) {
        return Truth.TRUE;
      }
    }
    return Truth.MAYBE;
  }

  /** Whether a value agrees with what is assumed of its variable. */
  public boolean allows(int variable, long value) {
    AssumedFact known = byVariable[variable];
    for (int i = 0; known != null && i < MOST_COMPARED; known = known.earlier(), i++) {
      if (!known.proposition().allows(value)) {
        return false;
      }
    }
    return true;
  }

  /** The variables asked about since the last call, with repeats. */
  public int[] takeConsulted() {
    int[] variables = consulted.toArray();
    consulted.elementsCount = 0;
    return variables;
  }

  /** Sets how many members of ranges may be gone through; past that, they are left open. */
  public void allowMembers(long allowance) {
    memberAllowance = allowance;
  }

  public boolean mayVisit(int members) {
    if (members > memberAllowance) {
      return false;
    }
    memberAllowance -= members;
    return true;
  }
}
