package dev.sfpc.task;

import dev.sfpc.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * An attribute that is not an object.
 *
 * @param id its index in {@link PlanningTask#variables}
 * @param at where it got its initial value
 */
public record Variable(int id, QualifiedName name, Value initial, Span at) implements Member {
  /** The printed name, which is unique in a task. */
  public String path() {
    return name.toString();
  }

  // The generated methods would walk the initial value.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variable that && id == that.id && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return id;
  }
}
