package dev.sfpc.eval.store;

import dev.sfpc.task.Comparison;
import org.jspecify.annotations.Nullable;

/** A test of one variable against a constant. {@link VariableStore#proposition} numbers them. */
public final class Proposition {
  private final VariableStore store;
  private final int number;
  private final int variable;
  private final @Nullable Comparison relation;
  private final long operand;
  private final boolean positive;

  Proposition(
      VariableStore store,
      int number,
      int variable,
      @Nullable Comparison relation,
      long operand,
      boolean positive) {
    this.store = store;
    this.number = number;
    this.variable = variable;
    this.relation = relation;
    this.operand = operand;
    this.positive = positive;
  }

  public int number() {
    return number;
  }

  public int variable() {
    return variable;
  }

  /** Null where the test is whether the variable has the operand as a member. */
  public @Nullable Comparison relation() {
    return relation;
  }

  public long operand() {
    return operand;
  }

  public boolean isPositive() {
    return positive;
  }

  /** Whether it allows its operand and nothing else. */
  public boolean isEquality() {
    return positive && relation == Comparison.EQUAL;
  }

  public boolean holds() {
    return allows(store.read(variable));
  }

  public boolean allows(long value) {
    ValueTable values = store.values();
    return positive
        == (relation == null
            ? values.has(value, operand)
            : values.relates(value, relation, operand));
  }

  /** How far a value is from one that is allowed: by units for integers, by members for sets. */
  public double gap(long value) {
    if (allows(value)) {
      return 0;
    } else if (relation != null && ValueTable.isInteger(value | operand)) {
      double difference =
          Math.abs((double) ValueTable.integer(value) - (double) ValueTable.integer(operand));
      return isEquality() ? difference : difference + 1;
    }
    ValueTable values = store.values();
    int differing = 1;
    if (isEquality()) {
      differing += values.members(value).length + values.members(operand).length;
      for (long member : values.members(value)) {
        differing -= values.has(operand, member) ? 2 : 0;
      }
    }
    return differing;
  }

  /** Whether it is plain that no value passes both tests of this variable. */
  public boolean contradicts(Proposition other) {
    if (isEquality() || other.isEquality()) {
      return isEquality() ? !other.allows(operand) : !allows(other.operand);
    } else if (relation == other.relation && operand == other.operand) {
      return positive != other.positive;
    }
    // Two bounds from opposite sides meet only if each allows the other's end, or all between.
    return positive
        && other.positive
        && side() * other.side() < 0
        && !(allows(other.operand) || other.allows(operand));
  }

  private int side() {
    return relation == Comparison.LESS || relation == Comparison.AT_MOST
        ? -1
        : relation == Comparison.GREATER || relation == Comparison.AT_LEAST ? 1 : 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Proposition that
        && variable == that.variable
        && operand == that.operand
        && relation == that.relation
        && positive == that.positive;
  }

  @Override
  @SuppressWarnings(
      "EnumOrdinal") // An enum's own hash differs from run to run, and plans must not.
  public int hashCode() {
    int test = 2 * (relation == null ? 0 : relation.ordinal() + 1) + (positive ? 1 : 0);
    return (variable * 1_000_003 + Long.hashCode(operand)) * 17 + test;
  }
}
