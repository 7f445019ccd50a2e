package dev.sfpc.eval.node;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.eval.store.PartialState;
import dev.sfpc.eval.store.ValueTable;
import dev.sfpc.task.Arithmetic;
import java.util.List;

/** Arithmetic on two integers. An overflow is an {@link ArithmeticException}. */
final class OperationNode extends TermNode {
  private final ValueTable values;
  private final TermNode left;
  private final Arithmetic operator;
  private final TermNode right;

  OperationNode(ValueTable values, TermNode left, Arithmetic operator, TermNode right) {
    this.values = values;
    this.left = left;
    this.operator = operator;
    this.right = right;
  }

  @Override
  public long value(long[] frame) {
    return apply(left.value(frame), right.value(frame));
  }

  @Override
  public long value(long[] frame, PartialState known) {
    long a = left.value(frame, known);
    long b = right.value(frame, known);
    return a == ValueTable.UNKNOWN || b == ValueTable.UNKNOWN ? ValueTable.UNKNOWN : apply(a, b);
  }

  @Override
  public boolean isStatic() {
    return left.isStatic() && right.isStatic();
  }

  @Override
  void addPointers(long[] frame, IntArrayList pointers) {
    addPointers(left, frame, pointers);
    addPointers(right, frame, pointers);
  }

  @Override
  void addRaises(
      long[] frame,
      double factor,
      double deficit,
      FlawFinder finder,
      List<Subgoal.Contributor> options) {
    double a = (double) ValueTable.integer(left.value(frame));
    double b = (double) ValueTable.integer(right.value(frame));
    double byLeft =
        switch (operator) {
          case ADD, SUBTRACT -> 1;
          case MULTIPLY -> b == 0 && !right.isStatic() ? 1 : b;
          case DIVIDE -> 1 / b;
        };
    double byRight =
        switch (operator) {
          case ADD -> 1;
          case SUBTRACT -> -1;
          case MULTIPLY -> a;
          case DIVIDE -> -a / (b * b);
        };
    if (byLeft != 0) {
      left.addRaises(frame, factor * byLeft, deficit, finder, options);
    }
    if (byRight != 0) {
      right.addRaises(frame, factor * byRight, deficit, finder, options);
    }
  }

  @Override
  Interval bounds(long[] frame, PartialState known) {
    return left.bounds(frame, known).combine(operator, right.bounds(frame, known));
  }

  @Override
  boolean addTo(LinearForm form, long[] frame, long factor) {
    if (isStatic() || operator == Arithmetic.DIVIDE) {
      return super.addTo(form, frame, factor);
    } else if (operator != Arithmetic.MULTIPLY) {
      return left.addTo(form, frame, factor)
          && right.addTo(form, frame, operator == Arithmetic.ADD ? factor : -factor);
    }
    TermNode scale = left.isStatic() ? left : right;
    long code = scale.isStatic() ? scale.value(frame) : ValueTable.NONE;
    return ValueTable.isInteger(code)
        && (scale == left ? right : left)
            .addTo(form, frame, Math.multiplyExact(factor, ValueTable.integer(code)));
  }

  /** An operand that is no integer has to become one, as a reference has to lead elsewhere. */
  private static void addPointers(TermNode operand, long[] frame, IntArrayList pointers) {
    if (ValueTable.isInteger(operand.value(frame))) {
      operand.addPointers(frame, pointers);
    } else {
      operand.addVariables(frame, pointers);
    }
  }

  private long apply(long a, long b) {
    if (!ValueTable.isInteger(a | b) && !(values.isOperand(a) && values.isOperand(b))) {
      return ValueTable.NONE;
    }
    return operator.accepts(ValueTable.integer(b))
        ? ValueTable.ofInteger(operator.apply(ValueTable.integer(a), ValueTable.integer(b)))
        : ValueTable.NONE;
  }
}
