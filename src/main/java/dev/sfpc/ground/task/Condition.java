package dev.sfpc.ground.task;

/**
 * A ground formula in negation normal form. Build one with {@link Conditions}, which folds
 * constants. Large parts are shared between conditions, so a walk should remember what it has seen.
 */
public sealed interface Condition permits Atom, Gate {
  /** Evaluates this in a state, as {@link GroundTask#initialState} lays one out. */
  boolean holds(long[] state);

  Condition negate();
}
