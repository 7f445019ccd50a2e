package dev.sfpc.workflow;

import dev.sfpc.source.Span;

/**
 * The statement of a task for whose sake one step waits for another.
 *
 * @param at the constraint, or else the action
 */
public record WaitCause(CauseKind kind, Span at) {
  /** What the statement is. */
  public enum CauseKind {
    /** A global or a trajectory constraint. */
    CONSTRAINT,
    /** The condition or the effects of an action. */
    ACTION,
    SYNCHRONIZED
  }
}
