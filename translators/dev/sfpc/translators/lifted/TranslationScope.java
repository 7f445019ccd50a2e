package dev.sfpc.translators.lifted;

import dev.sfpc.source.Span;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * What the bound names stand for, and which state the paths read.
 *
 * @param at the statement, for comments and refusals
 */
record TranslationScope(Map<String, Meaning> names, StateView state, Span at) {
  Meaning get(String name) {
    return Objects.requireNonNull(names.get(name), name);
  }

  TranslationScope with(String name, Meaning meaning) {
    Map<String, Meaning> inner = new HashMap<>(names);
    inner.put(name, meaning);
    return new TranslationScope(inner, state, at);
  }

  TranslationScope at(Span statement) {
    return new TranslationScope(names, state, statement);
  }

  TranslationScope in(StateView other) {
    return new TranslationScope(names, other, at);
  }

  /** A line of comment that points to the source. */
  static String cite(Span statement) {
    return statement.cite() + ": " + statement.text().strip().replaceAll("\\s++", " ");
  }
}
