package dev.sfpc.parse.tree;

import dev.sfpc.source.Span;

/** A type as written. */
public sealed interface TypeName {
  Span at();

  /** A built-in type, schema or enum, spelled as in the source: {@code str}, {@code Integer}. */
  record NamedType(String name, Span at) implements TypeName {}

  /** {@code *T}, or classic {@code isref T}. */
  record Pointer(NamedType target, Span at) implements TypeName {}

  /** {@code []T}, or classic {@code isset T}. */
  record Many(TypeName element, Span at) implements TypeName {}

  /** Classic {@code areall T}, of a parameter; it cannot be planned. */
  record AreAll(NamedType target, Span at) implements TypeName {}
}
