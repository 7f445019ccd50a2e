package dev.sfpc.normalize.task;

import dev.sfpc.source.Span;
import java.util.List;

/**
 * A change that an action makes. All of a step's effects read the state before it.
 *
 * <p>The step cannot run if a target is not a variable, if a term leads nowhere, or if two effects
 * give one variable different values. All {@link Include} effects on one set count as one effect.
 */
public sealed interface Effect {
  Span at();

  /** {@code target = value}. */
  record Assign(Term target, Term value, Span at) implements Effect {}

  /** {@code target += operand} and its kin. It cannot run unless the target holds an integer. */
  record Adjust(Term target, Arithmetic operation, long operand, Span at) implements Effect {}

  /**
   * {@code target add(member)} if {@code present}, else {@code target remove(member)}. It cannot
   * run unless the target holds a set, nor beside its opposite for the same member.
   */
  record Include(Term target, Term member, boolean present, Span at) implements Effect {}

  /** The body's effects, for each member of the range. */
  record ForEach(String name, Range range, List<Effect> body, Span at) implements Effect {}

  /** An operation on 64-bit integers. Division rounds toward zero, and its operand is never 0. */
  enum Arithmetic {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE
  }
}
