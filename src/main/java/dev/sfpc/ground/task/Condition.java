package dev.sfpc.ground.task;

/**
 * A ground formula in negation normal form. Build one with {@link Conditions}, which folds
 * constants. Large parts are shared between conditions, so walks should remember them by identity.
 */
public sealed interface Condition permits Literal, Gate {
  /** Evaluates this in a state: for each variable, the index of its value. */
  boolean holds(int[] state);
}
