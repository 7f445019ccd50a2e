package dev.sfpc.ground.task;

import dev.sfpc.task.Arithmetic;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;

/** An integer that depends on the state. It always has a value: a division by zero gives 0. */
public sealed interface Quantity {
  Quantity ZERO = new Numeral(0);

  /**
   * The value in a state.
   *
   * @throws ArithmeticException if it, or a step toward it, does not fit 64 bits
   */
  long valueIn(long[] state);

  /** The same, of any size. */
  BigInteger exactValueIn(long[] state);

  /** Visits the variables that it reads, perhaps more than once. */
  void forEachVariable(IntConsumer visitor);

  /** Folds constants wherever their result fits. */
  static Quantity of(Quantity left, Arithmetic operator, Quantity right) {
    Calculation whole = new Calculation(left, operator, right);
    if (left instanceof Numeral && right instanceof Numeral) {
      BigInteger result = whole.exactValueIn(new long[0]);
      return result.bitLength() < Long.SIZE ? new Numeral(result.longValue()) : whole;
    }
    return whole;
  }

  /** The sum of the amounts whose guards hold. */
  static Quantity total(List<Condition> guards, List<Quantity> amounts) {
    Quantity certain = ZERO;
    List<Condition> openGuards = new ArrayList<>();
    List<Quantity> openAmounts = new ArrayList<>();
    for (int i = 0; i < guards.size(); i++) {
      Quantity amount = amounts.get(i);
      if (Conditions.isTrue(guards.get(i)) && amount instanceof Numeral) {
        certain = of(certain, Arithmetic.ADD, amount);
      } else if (!Conditions.isFalse(guards.get(i)) && !amount.equals(ZERO)) {
        openGuards.add(guards.get(i));
        openAmounts.add(amount);
      }
    }
    if (!certain.equals(ZERO) || openGuards.isEmpty()) {
      openGuards.add(Conditions.TRUE);
      openAmounts.add(certain);
    }
    return openGuards.size() == 1 && Conditions.isTrue(openGuards.get(0))
        ? openAmounts.get(0)
        : new Total(List.copyOf(openGuards), List.copyOf(openAmounts));
  }

  /** The same number in every state. */
  record Numeral(long value) implements Quantity {
    @Override
    public long valueIn(long[] state) {
      return value;
    }

    @Override
    public BigInteger exactValueIn(long[] state) {
      return BigInteger.valueOf(value);
    }

    @Override
    public void forEachVariable(IntConsumer visitor) {}
  }

  /** What a numeric variable holds. */
  record Fluent(int variable) implements Quantity {
    @Override
    public long valueIn(long[] state) {
      return state[variable];
    }

    @Override
    public BigInteger exactValueIn(long[] state) {
      return BigInteger.valueOf(state[variable]);
    }

    @Override
    public void forEachVariable(IntConsumer visitor) {
      visitor.accept(variable);
    }
  }

  /** See {@link Quantity#of}. */
  record Calculation(Quantity left, Arithmetic operator, Quantity right) implements Quantity {
    @Override
    public long valueIn(long[] state) {
      long operand = right.valueIn(state);
      return operator.accepts(operand) ? operator.apply(left.valueIn(state), operand) : 0;
    }

    @Override
    public BigInteger exactValueIn(long[] state) {
      BigInteger a = left.exactValueIn(state);
      BigInteger b = right.exactValueIn(state);
      return switch (operator) {
        case ADD -> a.add(b);
        case SUBTRACT -> a.subtract(b);
        case MULTIPLY -> a.multiply(b);
        case DIVIDE -> b.signum() == 0 ? b : a.divide(b);
      };
    }

    @Override
    public void forEachVariable(IntConsumer visitor) {
      left.forEachVariable(visitor);
      right.forEachVariable(visitor);
    }
  }

  /** See {@link Quantity#total}. */
  record Total(List<Condition> guards, List<Quantity> amounts) implements Quantity {
    @Override
    public long valueIn(long[] state) {
      long sum = 0;
      for (int i = 0; i < guards.size(); i++) {
        sum = Math.addExact(sum, guards.get(i).holds(state) ? amounts.get(i).valueIn(state) : 0);
      }
      return sum;
    }

    @Override
    public BigInteger exactValueIn(long[] state) {
      BigInteger sum = BigInteger.ZERO;
      for (int i = 0; i < guards.size(); i++) {
        sum = guards.get(i).holds(state) ? sum.add(amounts.get(i).exactValueIn(state)) : sum;
      }
      return sum;
    }

    @Override
    public void forEachVariable(IntConsumer visitor) {
      Set<WeightedSum> seen = new HashSet<>();
      guards.forEach(guard -> Conditions.forEachVariable(guard, seen, visitor));
      amounts.forEach(amount -> amount.forEachVariable(visitor));
    }
  }
}
