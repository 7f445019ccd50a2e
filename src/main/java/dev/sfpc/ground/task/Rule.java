package dev.sfpc.ground.task;

import dev.sfpc.source.Span;

/**
 * One conjunct of a goal or an invariant: a literal, a small clause or a count. It is the constant
 * false where the statement can never hold.
 *
 * @param at the statement that it comes from; several rules may share one
 */
public record Rule(Condition condition, Span at) {}
