package dev.sfpc.task;

import dev.sfpc.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * An attribute that is not an object.
 *
 * @param id its index in {@link Task#variables}
 * @param path its dotted path without {@code $.}
 * @param at where it got its initial value
 */
public record Variable(int id, String path, Value initial, Span at) implements Member {
  // The generated methods would walk the initial value.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variable that && id == that.id && path.equals(that.path);
  }

  @Override
  public int hashCode() {
    return id;
  }
}
