package dev.sfpc.translators.lifted.vocabulary;

import static dev.sfpc.translators.lifted.syntax.PddlLogic.FALSE;
import static dev.sfpc.translators.lifted.syntax.PddlLogic.TRUE;

import dev.sfpc.task.Entity;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import dev.sfpc.translators.lifted.syntax.PddlNames;
import dev.sfpc.translators.lifted.syntax.PddlNode.PddlConstant;
import dev.sfpc.translators.lifted.syntax.PddlType;
import dev.sfpc.translators.lifted.vocabulary.ValueShape.Holding;
import dev.sfpc.translators.lifted.vocabulary.ValueShape.Plain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The types and objects of the export. A value that is no object of the task gets one on use. */
public final class ObjectUniverse {
  private final PddlNames symbolNames;
  private final PddlNames objectNames = new PddlNames();
  private final Map<String, ValueShape.Kin> kinByPath = new HashMap<>();
  private final List<ValueShape.Kin> kin;
  private final List<PddlType> schemaTypes = new ArrayList<>();
  private final Map<String, PddlType> valueTypes = new HashMap<>();
  private final Map<Value, PddlConstant> objects = new LinkedHashMap<>();
  private final Map<PddlType, List<Value>> byType = new LinkedHashMap<>();

  ObjectUniverse(PlanningTask task, PddlNames symbolNames) {
    this.symbolNames = symbolNames;
    Map<List<Object>, ValueShape.Kin> byLikeness = new LinkedHashMap<>();
    for (Entity entity : task.objects().values()) {
      Map<String, Boolean> members = new HashMap<>();
      entity.members().forEach((name, member) -> members.put(name, member instanceof Variable));
      ValueShape.Kin alike =
          byLikeness.computeIfAbsent(
              List.of(entity.schemas(), members, entity.parent() == null),
              unused -> new ValueShape.Kin());
      alike.objects.add(entity);
      kinByPath.put(entity.path(), alike);
    }
    kin = List.copyOf(byLikeness.values());
    assignTypes();
    for (Entity entity : task.objects().values()) {
      if (entity.parent() != null) {
        object(entity.ref());
      }
    }
  }

  /**
   * PDDL's types make a tree, and an object may have several schemas. So a schema becomes a type,
   * from the widest down, only if its instances all have the same type so far.
   */
  private void assignTypes() {
    Map<String, List<ValueShape.Kin>> bySchema = new LinkedHashMap<>();
    for (ValueShape.Kin alike : kin) {
      List<String> schemas = alike.sample().schemas();
      for (int i = schemas.size() - 1; i >= 0; i--) {
        bySchema.computeIfAbsent(schemas.get(i), unused -> new ArrayList<>()).add(alike);
      }
    }
    bySchema.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> -entry.getValue().size()))
        .forEachOrdered(
            entry -> {
              PddlType above = entry.getValue().get(0).type;
              if (entry.getValue().stream().allMatch(alike -> alike.type.equals(above))) {
                String schema = entry.getKey();
                PddlType type = new PddlType(symbolNames.claim(schema, schema + "-type"), above);
                schemaTypes.add(type);
                entry.getValue().forEach(alike -> alike.type = type);
              }
            });
  }

  List<ValueShape.Kin> kin() {
    return kin;
  }

  public List<PddlType> schemaTypes() {
    return schemaTypes;
  }

  public List<PddlConstant> objects() {
    return List.copyOf(objects.values());
  }

  public ValueShape shapeOf(Value value) {
    if (value instanceof Value.Ref ref) {
      return Objects.requireNonNull(kinByPath.get(ref.path()));
    } else if (value instanceof Value.Bool bool) {
      return bool.value() ? Plain.TRUE : Plain.FALSE;
    } else if (value instanceof Value.Special special) {
      return Plain.valueOf(special.name());
    } else if (value instanceof Value.Symbol symbol) {
      return new ValueShape.Element(symbol.type());
    } else if (value instanceof Value.Group) {
      return value instanceof Value.SetOf ? Plain.SET : Plain.VECTOR;
    } else if (value instanceof Value.Missing) {
      return Plain.MISSING;
    } else if (value instanceof Value.Text) {
      return Plain.TEXT;
    }
    return value instanceof Value.Int ? Plain.INTEGER : Plain.REAL;
  }

  /** The shapes of the values, and what those hold. */
  public Set<ValueShape> shapesOf(List<Value> values) {
    Set<ValueShape> shapes = new LinkedHashSet<>();
    for (Value value : values) {
      shapes.add(shapeOf(value));
      if (value instanceof Value.Group group) {
        shapesOf(group.members()).forEach(member -> shapes.add(new Holding(member)));
      }
    }
    return shapes;
  }

  /** The lowest type that covers all such values. */
  public PddlType typeOf(Set<ValueShape> shapes) {
    return shapes.stream()
        .filter(ValueShape::isProper)
        .map(this::typeOf)
        .reduce(PddlType::join)
        .orElse(PddlType.OBJECT);
  }

  public PddlType typeOf(ValueShape shape) {
    if (shape instanceof ValueShape.Kin alike) {
      return alike.type;
    }
    String name =
        shape instanceof ValueShape.Element element
            ? element.enumeration()
            : switch ((Plain) shape) {
              case TRUE, FALSE -> "boolean";
              case NULL, UNSET, UNKNOWN, NOTHING, MISSING -> "special";
              case INTEGER, COMPUTED, COUNTED -> "integer";
              case REAL -> "real";
              case TEXT -> "string";
              case SET -> "set";
              case VECTOR -> "vector";
            };
    return valueTypes.computeIfAbsent(
        shape instanceof Plain ? name : "enum " + name,
        unused -> new PddlType(symbolNames.claim(name, name + "-type"), PddlType.OBJECT));
  }

  /** The shapes that an object of the type may have; not for {@code object} itself. */
  public Set<ValueShape> shapesUnder(PddlType type, Set<ValueShape> known) {
    Set<ValueShape> shapes = new LinkedHashSet<>(known);
    kin.stream().filter(alike -> type.covers(alike.type)).forEach(shapes::add);
    if (known.stream().anyMatch(shape -> shape.soleValue() != null || shape == Plain.MISSING)) {
      Stream.of(Plain.values())
          .filter(shape -> shape.soleValue() != null || shape == Plain.MISSING)
          .filter(shape -> typeOf(shape).equals(type))
          .forEach(shapes::add);
    }
    return shapes;
  }

  /** The values of the type that have objects so far. */
  public List<Value> valuesOf(PddlType type) {
    return byType.entrySet().stream()
        .filter(entry -> type.covers(entry.getKey()))
        .flatMap(entry -> entry.getValue().stream())
        .toList();
  }

  /** The values that have objects so far, and a shape that passes the test. */
  public List<Value> valuesOf(Predicate<ValueShape> test) {
    return objects.keySet().stream().filter(value -> test.test(shapeOf(value))).toList();
  }

  /** The object that stands for a value. The members of a set or a vector get theirs with it. */
  public PddlConstant object(Value value) {
    PddlConstant object = objects.get(value);
    if (object == null) {
      String wanted = wantedName(value);
      PddlType type = typeOf(shapeOf(value));
      String name = objectNames.claim(wanted, wanted + "-" + type.name());
      object = new PddlConstant(name, type, name.equals(wanted) ? "" : describe(value));
      objects.put(value, object);
      byType.computeIfAbsent(type, unused -> new ArrayList<>()).add(value);
      if (value instanceof Value.Group group) {
        group.members().forEach(this::object);
      }
    }
    return object;
  }

  private static String wantedName(Value value) {
    if (value instanceof Value.Int integer) {
      return (integer.value() < 0 ? "int-minus" : "int-") + integer.value();
    } else if (value instanceof Value.Real) {
      return "real " + value.show();
    } else if (value instanceof Value.Text text) {
      return text.value().matches("(?s)[a-zA-Z].*") ? text.value() : "text " + text.value();
    } else if (value instanceof Value.Symbol symbol) {
      return symbol.name();
    } else if (value instanceof Value.Missing missing) {
      return value.show() + " " + missing.origin();
    } else if (value instanceof Value.Group) {
      return (value instanceof Value.SetOf ? "set " : "vector ") + value.show();
    }
    // A nested object is written with dashes, which needs no comment.
    return value.show().contains("`") ? value.show() : value.show().replace('.', '-');
  }

  private static String describe(Value value) {
    return value instanceof Value.Missing missing
        ? "the missing value of " + missing.origin() + ", which equals no other"
        : value.show();
  }
}
