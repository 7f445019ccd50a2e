package dev.sfpc.parse.tree;

import dev.sfpc.source.Span;

/**
 * A trajectory constraint. Typed has only {@code #sometime}; in classic, all but {@code sometime}
 * stand inside a goal. Numbers of steps are never negative.
 */
public sealed interface Temporal extends Statement {
  /** {@code sometime { body }}. */
  record Sometime(Constraint body, Span at) implements Temporal {}

  /** {@code within steps { body }}. */
  record Within(int steps, Constraint body, Span at) implements Temporal {}

  /** {@code after { trigger } then { response }}. */
  record After(Constraint trigger, Constraint response, Span at) implements Temporal {}

  /** {@code after { trigger } within steps { response }}. */
  record AfterWithin(Constraint trigger, int steps, Constraint response, Span at)
      implements Temporal {}

  /** {@code before { trigger } then { earlier }}. */
  record Before(Constraint trigger, Constraint earlier, Span at) implements Temporal {}
}
