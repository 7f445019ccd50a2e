package dev.sfpc.task;

import dev.sfpc.source.Span;
import java.util.function.UnaryOperator;

/** A statement about the states 0 to N that a plan passes through, as in PDDL3. */
public sealed interface Trajectory {
  Span at();

  /** The same statement about other formulas. */
  default Trajectory map(UnaryOperator<Formula> change) {
    if (this instanceof Sometime sometime) {
      return new Sometime(change.apply(sometime.formula()), at());
    } else if (this instanceof Within within) {
      return new Within(within.steps(), change.apply(within.formula()), at());
    } else if (this instanceof After after) {
      return new After(change.apply(after.trigger()), change.apply(after.response()), at());
    } else if (this instanceof AfterWithin soon) {
      return new AfterWithin(
          change.apply(soon.trigger()), soon.steps(), change.apply(soon.response()), at());
    }
    Before before = (Before) this;
    return new Before(change.apply(before.trigger()), change.apply(before.earlier()), at());
  }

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
