package dev.sfpc.normalize.task;

import dev.sfpc.source.Span;
import java.util.List;

/** The definition of an action. Objects that inherit it share one instance wherever they can. */
public record Procedure(
    String name,
    List<Parameter> parameters,
    int cost,
    Formula condition,
    List<Effect> effects,
    boolean isSynchronized,
    Span at) {
  /** A parameter, with every value that it can take, each once. Equal types share one list. */
  public record Parameter(String name, List<Value> values) {}
}
