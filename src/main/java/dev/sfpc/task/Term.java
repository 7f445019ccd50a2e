package dev.sfpc.task;

import dev.sfpc.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression with every first name resolved. In a state it has a value, or it has none: a path
 * leads nowhere once a step of it starts from anything but an object that has the name. The common
 * kinds spell equality out, since the generated methods are slow to start.
 */
public sealed interface Term extends Expression {
  /** The root object. A path to any other fixed object may also be a {@link Constant}. */
  Term ROOT = new Constant(new Value.Ref(""));

  Term ONE = of(1);

  /** The name under which an action's owner is bound. */
  String THIS = "this";

  static Term of(long number) {
    return new Constant(new Value.Int(number));
  }

  <C, R> R accept(TermVisitor<C, R> visitor, C context);

  /** One method for each kind, so that a new kind fails to compile wherever it is not handled. */
  interface TermVisitor<C, R> {
    R constant(Constant constant, C context);

    R bound(Bound bound, C context);

    R select(Select select, C context);

    R parent(Parent parent, C context);

    R gather(Gather gather, C context);

    R operation(Operation operation, C context);

    R sum(Sum sum, C context);
  }

  /** A value written out. */
  record Constant(Value value) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Constant that && value.equals(that.value);
    }

    @Override
    public int hashCode() {
      return value.hashCode();
    }

    @Override
    public <C, R> R accept(TermVisitor<C, R> visitor, C context) {
      return visitor.constant(this, context);
    }
  }

  /** {@code this}, a parameter or a quantified name; the innermost binding counts. */
  record Bound(String name) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Bound that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }

    @Override
    public <C, R> R accept(TermVisitor<C, R> visitor, C context) {
      return visitor.bound(this, context);
    }
  }

  /** The member {@code name} of the object that {@code owner} is or refers to. */
  record Select(Term owner, String name) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Select that && name.equals(that.name) && owner.equals(that.owner);
    }

    @Override
    public int hashCode() {
      return 31 * owner.hashCode() + name.hashCode();
    }

    @Override
    public <C, R> R accept(TermVisitor<C, R> visitor, C context) {
      return visitor.select(this, context);
    }
  }

  /** The object around the one that {@code child} is or refers to; nowhere for the root. */
  record Parent(Term child) implements Term {
    @Override
    public <C, R> R accept(TermVisitor<C, R> visitor, C context) {
      return visitor.parent(this, context);
    }
  }

  /** A set or, if {@code ordered}, a vector. It has no value if one of its items has none. */
  record Gather(List<Term> items, boolean ordered) implements Term {
    @Override
    public <C, R> R accept(TermVisitor<C, R> visitor, C context) {
      return visitor.gather(this, context);
    }
  }

  /** It has no value unless both operands are integers, nor for a division by zero. */
  record Operation(Term left, Arithmetic operator, Term right) implements Term {
    @Override
    public <C, R> R accept(TermVisitor<C, R> visitor, C context) {
      return visitor.operation(this, context);
    }
  }

  /**
   * The total weight of the members that pass the filter; a count has the weight {@link #ONE}. It
   * has no value if the range leads nowhere, or if the weight of such a member is not an integer.
   */
  record Sum(String name, Range range, Formula filter, Term weight, Span at) implements Term {
    @Override
    public <C, R> R accept(TermVisitor<C, R> visitor, C context) {
      return visitor.sum(this, context);
    }
  }
}
