package dev.sfpc.check.trace;

/** A term is no sum of a few signals, so the formula around it must be sampled. */
final class NotLinear extends ArithmeticException {
  private static final long serialVersionUID = 1;

  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }
}
