package dev.sfpc.translators.lifted.vocabulary;

import dev.sfpc.task.Entity;
import dev.sfpc.task.Value;
import dev.sfpc.translators.lifted.syntax.PddlType;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A kind of value. The export reasons about which kinds a term may have, never about which values,
 * so that what it writes in the domain does not depend on the size of the fleet.
 */
public sealed interface ValueShape {
  /** The kinds that every task has. */
  enum Plain implements ValueShape {
    TRUE,
    FALSE,
    NULL,
    UNSET,
    UNKNOWN,
    NOTHING,
    MISSING,
    INTEGER,
    /** Beside {@link #INTEGER}: it takes part in arithmetic, and so is a number of PDDL. */
    COMPUTED,
    /** Beside {@link #INTEGER}: it may be the result of a count. */
    COUNTED,
    REAL,
    TEXT,
    SET,
    VECTOR;

    @Override
    public @Nullable Value soleValue() {
      return switch (this) {
        case TRUE, FALSE -> new Value.Bool(this == TRUE);
        case NULL, UNSET, UNKNOWN, NOTHING -> Value.Special.valueOf(name());
        case MISSING, INTEGER, COMPUTED, COUNTED, REAL, TEXT, SET, VECTOR -> null;
      };
    }
  }

  /** The elements of one enum. */
  record Element(String enumeration) implements ValueShape {}

  /** Beside a set or a vector: it may have a member of this shape. */
  record Holding(ValueShape member) implements ValueShape {}

  /** The objects that have the same schemas and the same names of members. */
  final class Kin implements ValueShape {
    final List<Entity> objects = new ArrayList<>();
    PddlType type = PddlType.OBJECT;

    /** Any one of them. */
    public Entity sample() {
      return objects.get(0);
    }
  }

  /** The value, if no other has this shape. */
  default @Nullable Value soleValue() {
    return null;
  }

  /** Whether it is the shape of some value, and not a remark beside one. */
  default boolean isProper() {
    return !(this instanceof Holding) && this != Plain.COMPUTED && this != Plain.COUNTED;
  }

  /** The shapes that the members of such values may have. */
  static Set<ValueShape> membersOf(Set<ValueShape> shapes) {
    Set<ValueShape> members = new LinkedHashSet<>();
    for (ValueShape shape : shapes) {
      if (shape instanceof Holding holding) {
        members.add(holding.member);
      }
    }
    return members;
  }
}
