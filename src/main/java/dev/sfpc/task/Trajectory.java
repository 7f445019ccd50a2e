package dev.sfpc.task;

import dev.sfpc.source.Span;

/** A statement about the states 0 to N that a plan passes through, as in PDDL3. */
public sealed interface Trajectory {
  Span at();

  /** The formula holds in some state. */
  record Sometime(Formula formula, Span at) implements Trajectory {}

  /** The formula holds in one of the states 0 to {@code steps}. */
  record Within(int steps, Formula formula, Span at) implements Trajectory {}

  /** Whenever the trigger holds, the response holds then or later. */
  record After(Formula trigger, Formula response, Span at) implements Trajectory {}

  /** Whenever the trigger holds, the response holds then or at most {@code steps} later. */
  record AfterWithin(Formula trigger, int steps, Formula response, Span at) implements Trajectory {}

  /** Whenever the trigger holds, {@code earlier} held in a strictly earlier state. */
  record Before(Formula trigger, Formula earlier, Span at) implements Trajectory {}
}
