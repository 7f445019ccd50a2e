package dev.sfpc.parse.tree;

import dev.sfpc.source.Span;
import dev.sfpc.task.Arithmetic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value as written. That of an attribute is never computed. */
public sealed interface Expression
    permits Reference,
        Expression.Bool,
        Expression.Int,
        Expression.Real,
        Expression.Text,
        Expression.Special,
        Expression.Group,
        Expression.Computed,
        Expression.Aggregate {
  Span at();

  /** {@code true} or {@code false}; in classic also {@code yes no on off}. */
  record Bool(boolean value, Span at) implements Expression {}

  /** An integer. */
  record Int(long value, Span at) implements Expression {}

  /** A finite number with a fraction or an exponent, such as {@code 1.0}; typed only. */
  record Real(double value, Span at) implements Expression {}

  /** A string, with its escapes resolved. */
  record Text(String value, Span at) implements Expression {}

  /** A word that stands for no ordinary value. */
  record Special(Word word, Span at) implements Expression {}

  /** A classic set or a typed vector, possibly empty or nested. */
  record Group(List<Expression> items, Span at) implements Expression {}

  /** {@code left + right} and its kin; a divisor may be 0. */
  record Computed(Expression left, Arithmetic operator, Expression right, Span at)
      implements Expression {}

  /** {@code sum(weight for each)} or, with no weight, {@code count(each)}. */
  record Aggregate(@Nullable Expression weight, Selection each, Span at) implements Expression {}

  /** {@code ANY} is classic only, and the last three are typed only. */
  enum Word {
    NULL,
    ANY,
    TBD,
    UNKNOWN,
    NOTHING
  }
}
