package dev.sfpc.task;

/** An operation on 64-bit integers. Division rounds toward zero. */
public enum Arithmetic {
  ADD("+"),
  SUBTRACT("-"),
  MULTIPLY("*"),
  DIVIDE("/");

  private final String symbol;

  Arithmetic(String symbol) {
    this.symbol = symbol;
  }

  public String symbol() {
    return symbol;
  }

  /** Whether there is a result at all, which is not so for a division by zero. */
  public boolean accepts(long right) {
    return this != DIVIDE || right != 0;
  }

  /**
   * The result, for a right operand that this {@link #accepts}.
   *
   * @throws ArithmeticException if it does not fit 64 bits
   */
  public long apply(long left, long right) {
    return switch (this) {
      case ADD -> Math.addExact(left, right);
      case SUBTRACT -> Math.subtractExact(left, right);
      case MULTIPLY -> Math.multiplyExact(left, right);
      case DIVIDE -> right == -1 ? Math.negateExact(left) : left / right;
    };
  }
}
