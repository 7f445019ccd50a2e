package dev.sfpc.translators.lifted.syntax;

import org.jspecify.annotations.Nullable;

/** A type in PDDL's tree of types. Its parent is null only for {@link #OBJECT}. */
public record PddlType(String name, @Nullable PddlType parent) {
  public static final PddlType OBJECT = new PddlType("object", null);

  /** Whether the other is this type or one below it. */
  public boolean covers(PddlType other) {
    return equals(other) || (other.parent != null && covers(other.parent));
  }

  /** The lowest type that covers both. */
  public PddlType join(PddlType other) {
    return parent == null || covers(other) ? this : parent.join(other);
  }

  /** The highest type above this one, short of {@link #OBJECT}. */
  public PddlType family() {
    return parent == null || parent.parent == null ? this : parent.family();
  }
}
