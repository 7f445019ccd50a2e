package dev.sfpc.parse.tree;

import dev.sfpc.source.Span;
import dev.sfpc.task.Arithmetic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value as written. That of an attribute is never computed. */
public sealed interface ValueSyntax
    permits DottedPath,
        ValueSyntax.BoolSyntax,
        ValueSyntax.IntSyntax,
        ValueSyntax.RealSyntax,
        ValueSyntax.TextSyntax,
        ValueSyntax.SpecialSyntax,
        ValueSyntax.GroupSyntax,
        ValueSyntax.Computed,
        ValueSyntax.Aggregate {
  Span at();

  /** {@code true} or {@code false}; in classic also {@code yes no on off}. */
  record BoolSyntax(boolean value, Span at) implements ValueSyntax {}

  /** An integer. */
  record IntSyntax(long value, Span at) implements ValueSyntax {}

  /** A finite number with a fraction or an exponent, such as {@code 1.0}; typed only. */
  record RealSyntax(double value, Span at) implements ValueSyntax {}

  /** A string, with its escapes resolved. */
  record TextSyntax(String value, Span at) implements ValueSyntax {}

  /** A word that stands for no ordinary value. */
  record SpecialSyntax(Word word, Span at) implements ValueSyntax {}

  /** A classic set or a typed vector, possibly empty or nested. */
  record GroupSyntax(List<ValueSyntax> items, Span at) implements ValueSyntax {}

  /** {@code left + right} and its kin; a divisor may be 0. */
  record Computed(ValueSyntax left, Arithmetic operator, ValueSyntax right, Span at)
      implements ValueSyntax {}

  /** {@code sum(weight for each)} or, with no weight, {@code count(each)}. */
  record Aggregate(@Nullable ValueSyntax weight, Selection each, Span at) implements ValueSyntax {}

  /** {@code ANY} is classic only, and the last three are typed only. */
  enum Word {
    NULL,
    ANY,
    TBD,
    UNKNOWN,
    NOTHING
  }
}
