package dev.sfpc.task;

import dev.sfpc.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A change that an action makes. All of a step's effects read the state before it.
 *
 * <p>The step cannot run if a target is not a variable, if a term has no value or overflows, or if
 * two effects give one variable different values. All {@link Include} effects on one set count as
 * one effect.
 */
public sealed interface Effect {
  Span at();

  <C, R> R accept(EffectVisitor<C, R> visitor, C context);

  /** One method for each kind, so that a new kind fails to compile wherever it is not handled. */
  interface EffectVisitor<C, R> {
    R assign(Assign assign, C context);

    R include(Include include, C context);

    R forEach(ForEach each, C context);

    R when(When when, C context);
  }

  /** {@code target = value}; also {@code target += operand} and its kin, written out. */
  record Assign(Term target, Term value, Span at) implements Effect {
    // Written out, since the generated methods are slow to start.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Assign that
          && at.equals(that.at)
          && target.equals(that.target)
          && value.equals(that.value);
    }

    @Override
    public int hashCode() {
      return 31 * at.hashCode() + target.hashCode();
    }

    @Override
    public <C, R> R accept(EffectVisitor<C, R> visitor, C context) {
      return visitor.assign(this, context);
    }
  }

  /**
   * {@code target add(member)} if {@code present}, else {@code target remove(member)}. It cannot
   * run unless the target holds a set, nor beside its opposite for the same member.
   */
  record Include(Term target, Term member, boolean present, Span at) implements Effect {
    @Override
    public <C, R> R accept(EffectVisitor<C, R> visitor, C context) {
      return visitor.include(this, context);
    }
  }

  /** The body's effects, for each member of the range. */
  record ForEach(String name, Range range, List<Effect> body, Span at) implements Effect {
    @Override
    public <C, R> R accept(EffectVisitor<C, R> visitor, C context) {
      return visitor.forEach(this, context);
    }
  }

  /** The body's effects if the condition holds before the step, and else none. */
  record When(Formula condition, List<Effect> body, Span at) implements Effect {
    @Override
    public <C, R> R accept(EffectVisitor<C, R> visitor, C context) {
      return visitor.when(this, context);
    }
  }
}
