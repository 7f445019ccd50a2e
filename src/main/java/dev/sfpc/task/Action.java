package dev.sfpc.task;

import org.jspecify.annotations.Nullable;

/** A procedure of one object, which is its {@code this}. */
public record Action(Entity owner, Procedure procedure) {
  public QualifiedName name() {
    return owner.name().child(procedure.name());
  }

  /** The printed name, which is unique in a task. */
  public String path() {
    return name().toString();
  }

  // The generated methods would walk the owner's members and every parameter's values.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Action that
        && owner.path().equals(that.owner.path())
        && procedure.name().equals(that.procedure.name());
  }

  @Override
  public int hashCode() {
    return 31 * owner.path().hashCode() + procedure.name().hashCode();
  }

  @Override
  public String toString() {
    return path();
  }
}
