package dev.sfpc.parse.tree;

import dev.sfpc.source.Span;
import java.util.List;

/** A value as written. */
public sealed interface Expression
    permits Reference,
        Expression.Bool,
        Expression.Int,
        Expression.Real,
        Expression.Text,
        Expression.Special,
        Expression.Group {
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

  /** {@code ANY} is classic only, and the last three are typed only. */
  enum Word {
    NULL,
    ANY,
    TBD,
    UNKNOWN,
    NOTHING
  }
}
