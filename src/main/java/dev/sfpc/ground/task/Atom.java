package dev.sfpc.ground.task;

/** A condition that is not made of others. */
public sealed interface Atom extends Condition permits Literal, Inequality {
  /** The variables that it reads, each once. Callers must not change the array. */
  int[] variables();

  /** False only if making this assignment cannot turn it from false to true. */
  boolean mayGainFrom(Assignment effect);

  /** The same for a change to a numeric variable. */
  boolean mayGainFrom(Update update);

  /** True only if no state makes both true. */
  boolean contradicts(Atom other);

  @Override
  Atom negate();
}
