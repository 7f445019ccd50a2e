package dev.sfpc.task;

import dev.sfpc.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The definition of an action. Objects that inherit it share one instance wherever they can.
 *
 * @param cost reads only what no action changes. A call for which it is not an integer cannot run,
 *     and one that could run with it out of range is an error, {@link TaskMessage#BAD_COST}.
 * @param duration reads only what no action changes; null where none is stated, which counts as 1
 */
public record Procedure(
    String name,
    List<Parameter> parameters,
    Term cost,
    @Nullable Term duration,
    Formula condition,
    List<Effect> effects,
    boolean isSynchronized,
    Span at) {

  /** A parameter, with every value that it can take, each once. Equal types share one list. */
  public record Parameter(String name, List<Value> values) {}
}
