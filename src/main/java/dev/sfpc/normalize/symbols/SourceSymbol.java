package dev.sfpc.normalize.symbols;

import dev.sfpc.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a name stands for.
 *
 * @param description its type and its value, in lines that read like SFP; the first sums it up
 * @param definedAt null for what the language itself defines
 */
public record SourceSymbol(
    String name, SymbolKind kind, List<String> description, @Nullable Span definedAt) {
  /** The sorts of thing that a name can stand for. */
  public enum SymbolKind {
    SCHEMA,
    ENUM,
    OBJECT,
    ATTRIBUTE,
    ACTION,
    BOUND_NAME,
    KEYWORD
  }

  static SourceSymbol keyword(String word) {
    return new SourceSymbol(word, SymbolKind.KEYWORD, List.of(word), null);
  }
}
