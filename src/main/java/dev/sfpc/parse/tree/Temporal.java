package dev.sfpc.parse.tree;

import dev.sfpc.source.Span;

/**
 * A trajectory constraint. Typed has only {@code #sometime}; in classic, all but {@code sometime}
 * stand inside a goal. Numbers of steps are never negative.
 */
public sealed interface Temporal extends Statement {
  /** {@code sometime { body }}. */
  record SometimeSyntax(Constraint body, Span at) implements Temporal {}

  /** {@code within steps { body }}. */
  record WithinSyntax(int steps, Constraint body, Span at) implements Temporal {}

  /** {@code after { trigger } then { response }}. */
  record AfterSyntax(Constraint trigger, Constraint response, Span at) implements Temporal {}

  /** {@code after { trigger } within steps { response }}. */
  record AfterWithinSyntax(Constraint trigger, int steps, Constraint response, Span at)
      implements Temporal {}

  /** {@code before { trigger } then { earlier }}. */
  record BeforeSyntax(Constraint trigger, Constraint earlier, Span at) implements Temporal {}
}
