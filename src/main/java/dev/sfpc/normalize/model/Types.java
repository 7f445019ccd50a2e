package dev.sfpc.normalize.model;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.parse.tree.TypeName;
import dev.sfpc.source.Span;
import dev.sfpc.task.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The schemas and enums that a task knows, and the rules that relate types. */
public final class Types {
  /** The schema that every classic schema extends. */
  public static final String CLASSIC_ROOT = "Object";

  private static final Map<String, Type> TYPED_WORDS =
      Map.of(
          "bool", Type.BOOL,
          "int", Type.INT,
          "float", Type.FLOAT,
          "string", Type.TEXT,
          "str", Type.TEXT,
          "object", Type.OBJECT);
  private static final Map<String, Type> CLASSIC_WORDS =
      Map.of(
          "Bool", Type.BOOL,
          "Boolean", Type.BOOL,
          "Int", Type.INT,
          "Integer", Type.INT,
          "String", Type.TEXT,
          "Object", Type.OBJECT);

  private final Map<String, Type> named;
  private final Map<String, ObjectNode> definitions = new HashMap<>();

  Types(SourceDialect dialect) {
    named = new TreeMap<>(dialect == SourceDialect.TYPED ? TYPED_WORDS : CLASSIC_WORDS);
  }

  /** Lets a schema or enum be named as a type, even before it is defined. */
  public void announce(Type type) {
    boolean hidesObject =
        Type.OBJECT.equals(named.get(type.name())) && !type.name().equals(CLASSIC_ROOT);
    if (hidesObject || !named.containsKey(type.name())) {
      named.put(type.name(), type);
    }
  }

  public void define(ObjectNode schemaOrEnum) {
    definitions.put(schemaOrEnum.name(), schemaOrEnum);
  }

  /** Learns the types of another file; its definitions win. */
  public void addAll(Types other) {
    other.named.forEach(
        (name, type) ->
            named.merge(name, type, (own, theirs) -> theirs.equals(Type.OBJECT) ? own : theirs));
    definitions.putAll(other.definitions);
  }

  public Set<String> names() {
    return named.keySet();
  }

  /** The type of that name; null if there is none. */
  public @Nullable Type named(String name) {
    return named.get(name);
  }

  /** As {@link #named}, where no plain value can be meant, so that a schema called Int wins. */
  public @Nullable Type definedOrNamed(String name) {
    Type type = named.get(name);
    ObjectNode definition = definitions.get(name);
    return definition == null || Type.OBJECT.equals(type) ? type : definition.type();
  }

  /** The schema or enum of that name, if it is defined by now. */
  public @Nullable ObjectNode definition(String name) {
    return definitions.get(name);
  }

  /** The type as written. An undefined name stands for a schema that has no instance. */
  public Type of(TypeName written) {
    if (written instanceof TypeName.Many many) {
      return Type.many(of(many.element()).asValue());
    }
    String name = nameIn(written).name();
    Type known = written instanceof TypeName.Pointer ? definedOrNamed(name) : named(name);
    Type type = known == null ? Type.instance(name) : known;
    return written instanceof TypeName.Pointer ? Type.pointer(type) : type;
  }

  /** The type of the set or vector at {@code at}, which may not nest without bound. */
  public static Type groupOf(Type element, Span at) {
    int depth = 1;
    for (Type inner = element; inner.is(Type.TypeKind.MANY); inner = inner.element()) {
      depth++;
    }
    SizeLimit.NESTING.check(depth, at);
    return Type.many(element);
  }

  /** The elements of an enum, in order. */
  public static List<Value> elementsOf(ObjectNode enumeration) {
    return enumeration.members().keySet().stream()
        .<Value>map(element -> new Value.Symbol(enumeration.name(), element))
        .toList();
  }

  /** Classic schemas without {@code Object}, which is among them only if a file defines it. */
  public static List<String> withoutRoot(List<String> schemas) {
    return schemas.contains(CLASSIC_ROOT)
        ? schemas.stream().filter(schema -> !schema.equals(CLASSIC_ROOT)).toList()
        : schemas;
  }

  /** The one name in a written type. */
  public static TypeName.NamedType nameIn(TypeName written) {
    if (written instanceof TypeName.Many many) {
      return nameIn(many.element());
    } else if (written instanceof TypeName.Pointer pointer) {
      return pointer.target();
    }
    return written instanceof TypeName.AreAll all ? all.target() : (TypeName.NamedType) written;
  }

  /** Whether a value of type {@code found} may be kept where {@code expected} is declared. */
  public boolean fits(Type found, Type expected) {
    if (found.is(Type.TypeKind.ANY) || expected.is(Type.TypeKind.ANY) || found.equals(expected)) {
      return true;
    } else if (found.is(Type.TypeKind.POINTER) && !found.target().is(Type.TypeKind.INSTANCE)) {
      return fits(found.target(), expected);
    }
    return switch (expected.kind()) {
      case FLOAT -> found.is(Type.TypeKind.INT);
      case INSTANCE -> found.is(Type.TypeKind.INSTANCE) && isSubschema(found, expected);
      case MANY -> found.is(Type.TypeKind.MANY) && fits(found.element(), expected.element());
      case POINTER ->
          found.is(Type.TypeKind.NULL)
              || (!found.is(Type.TypeKind.INSTANCE) && fits(found.target(), expected.target()));
      default -> false;
    };
  }

  /** The narrowest type that both fit; null if there is none. */
  public @Nullable Type join(Type a, Type b) {
    if (fits(a, b) && !b.innermost().is(Type.TypeKind.ANY)) {
      return b;
    } else if (fits(b, a)) {
      return a;
    } else if (a.is(Type.TypeKind.MANY) && b.is(Type.TypeKind.MANY)) {
      Type element = join(a.element(), b.element());
      return element == null ? null : Type.many(element);
    } else if (!a.target().is(Type.TypeKind.INSTANCE) || !b.target().is(Type.TypeKind.INSTANCE)) {
      return fits(a, b) ? b : null;
    }
    for (String schema : lineage(a.target())) {
      if (isSubschema(b.target(), Type.instance(schema))) {
        return Type.pointer(Type.instance(schema));
      }
    }
    return Type.pointer(Type.OBJECT);
  }

  /** The schema of an instance type and its ancestors, most specific first. */
  public List<String> lineage(Type instance) {
    ObjectNode schema = definitions.get(instance.name());
    return schema == null ? List.of() : schema.schemas();
  }

  private boolean isSubschema(Type found, Type expected) {
    return expected.equals(Type.OBJECT) || lineage(found).contains(expected.name());
  }
}
