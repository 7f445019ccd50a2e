package dev.sfpc.normalize.model;

import static java.util.Objects.requireNonNull;

import dev.sfpc.task.QualifiedName;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The type of a member or a value, in either dialect.
 *
 * @param name of the schema or enum, or else as the typed dialect spells the type
 * @param inner what a pointer points to, or what a set or vector holds
 */
public record Type(TypeKind kind, String name, @Nullable Type inner) {
  /** The sorts of type. */
  public enum TypeKind {
    BOOL,
    INT,
    FLOAT,
    TEXT,
    NULL,
    /** Not known, so that it fits wherever it is put. */
    ANY,
    ACTION,
    ENUM,
    INSTANCE,
    POINTER,
    MANY
  }

  public static final Type BOOL = new Type(TypeKind.BOOL, "bool", null);
  public static final Type INT = new Type(TypeKind.INT, "int", null);
  public static final Type FLOAT = new Type(TypeKind.FLOAT, "float", null);
  public static final Type TEXT = new Type(TypeKind.TEXT, "string", null);
  public static final Type NULL = new Type(TypeKind.NULL, "null", null);
  public static final Type ANY = new Type(TypeKind.ANY, "any", null);
  public static final Type ACTION = new Type(TypeKind.ACTION, "action", null);

  /** What every object is an instance of. No schema can have its name. */
  public static final Type OBJECT = instance("");

  public static Type instance(String schema) {
    return new Type(TypeKind.INSTANCE, schema, null);
  }

  public static Type enumeration(String name) {
    return new Type(TypeKind.ENUM, name, null);
  }

  public static Type pointer(Type target) {
    return new Type(TypeKind.POINTER, "*", target);
  }

  public static Type many(Type element) {
    return new Type(TypeKind.MANY, "[]", element);
  }

  public boolean is(TypeKind other) {
    return kind == other;
  }

  /** The inner type of a pointer, set or vector. */
  public Type element() {
    return requireNonNull(inner);
  }

  /** What a pointer points to; any other type is itself. */
  public Type target() {
    return kind == TypeKind.POINTER ? element() : this;
  }

  /** The type that a path to a member of this type has: a pointer, for an object. */
  public Type asValue() {
    return kind == TypeKind.INSTANCE ? pointer(this) : this;
  }

  /** The type inside all sets and vectors. */
  public Type innermost() {
    return kind == TypeKind.MANY ? element().innermost() : this;
  }

  public boolean isNumber() {
    return target().is(TypeKind.INT) || target().is(TypeKind.FLOAT);
  }

  // Written out, since the generated methods are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Type that
        && kind == that.kind
        && name.equals(that.name)
        && Objects.equals(inner, that.inner);
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + Objects.hashCode(inner);
  }

  @Override
  public String toString() {
    if (name.isEmpty()) {
      return "object";
    }
    return inner == null ? QualifiedName.quote(name) : name + inner;
  }
}
