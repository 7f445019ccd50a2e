package dev.sfpc.normalize.state;

import static java.util.Objects.requireNonNull;

import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.model.Literals;
import dev.sfpc.normalize.model.Model;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.normalize.model.Report;
import dev.sfpc.normalize.model.Type;
import dev.sfpc.source.Span;
import dev.sfpc.task.QualifiedName;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a datum as a value of the type that its attribute has. */
final class ObservedValues {
  private final Model model;
  private final Report report;

  ObservedValues(Model model, Report report) {
    this.model = model;
    this.report = report;
  }

  /** The value; null, and reported, if it does not fit. */
  @Nullable Value read(Datum datum, Attribute attribute) {
    Type type = attribute.type();
    if (!model.isTyped() && attribute.isInferred()) {
      type = widened(type);
    }
    Value value = read(datum, type, attribute);
    if (value == Value.Special.NULL
        && attribute.value() == Value.Special.UNSET
        && !model.isOfType(value, type)) {
      // Null is how most programs write that there is still no value.
      return Value.Special.UNSET;
    }
    // What the file itself says of an attribute is never a fault of the state.
    if (value != null && !value.equals(attribute.value()) && !model.isOfType(value, type)) {
      return mismatch(datum, attribute, describe(value));
    }
    return value;
  }

  /** A classic attribute that merely starts as some object may come to hold any other. */
  private static Type widened(Type type) {
    return switch (type.kind()) {
      case MANY -> Type.many(widened(type.element()));
      case POINTER -> type.target().is(Type.TypeKind.INSTANCE) ? Type.pointer(Type.OBJECT) : type;
      case NULL -> Type.ANY;
      default -> type;
    };
  }

  private @Nullable Value read(Datum datum, Type type, Attribute attribute) {
    if (datum instanceof Datum.Cell cell) {
      return read(Cells.read(cell, type.target()), type, attribute);
    } else if (datum instanceof Datum.Scalar scalar) {
      return scalar(scalar, type.target(), attribute);
    }
    if (!(datum instanceof Datum.Items list)) {
      return mismatch(datum, attribute, "a map");
    }
    List<Value> members = new ArrayList<>();
    for (Datum item : list.items()) {
      Value member = read(item, type.is(Type.TypeKind.MANY) ? type.element() : Type.ANY, attribute);
      if (member == null) {
        return null;
      }
      members.add(member);
    }
    return Literals.group(members, model.isTyped());
  }

  private @Nullable Value scalar(Datum.Scalar scalar, Type type, Attribute attribute) {
    String bare = scalar.bare();
    if (!(scalar.value() instanceof Value.Text text)) {
      // An object's name may look like a number.
      ObjectNode named =
          type.is(Type.TypeKind.INSTANCE) && scalar.value() != Value.Special.NULL
              ? objectAt(scalar.word())
              : null;
      if (named != null) {
        return named.ref();
      }
      return bare != null && type.is(Type.TypeKind.TEXT) && scalar.value() != Value.Special.NULL
          ? new Value.Text(bare)
          : scalar.value();
    }
    String spelled = text.value();
    Value value = StateSpelling.read(spelled);
    if (value instanceof Value.Special) {
      return value;
    }
    String name = value instanceof Value.Ref ref ? ref.path() : spelled;
    return switch (type.kind()) {
      case TEXT -> value instanceof Value.Ref ? scalar.value() : value;
      case BOOL -> bare != null ? yamlBoolean(spelled, value) : value;
      case ENUM -> element(name, type, scalar.at());
      case INSTANCE -> object(name, value instanceof Value.Ref, scalar.at());
      case ANY ->
          value instanceof Value.Ref
              ? object(name, true, scalar.at())
              : untyped(value, spelled, attribute, scalar.at());
      default -> value instanceof Value.Ref ? object(name, true, scalar.at()) : value;
    };
  }

  private static Value yamlBoolean(String word, Value otherwise) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "yes", "on" -> Value.Bool.TRUE;
      case "no", "off" -> Value.Bool.FALSE;
      default -> otherwise;
    };
  }

  private @Nullable Value element(String spelled, Type type, Span at) {
    Set<String> elements = requireNonNull(model.types().definition(type.name())).members().keySet();
    String prefix = type.name() + ".";
    String name =
        spelled.startsWith(prefix) && !elements.contains(spelled)
            ? spelled.substring(prefix.length())
            : spelled;
    QualifiedName quoted = spelled.contains("`") ? QualifiedName.parse(spelled) : null;
    if (quoted != null
        && quoted.equals(QualifiedName.ROOT.child(type.name()).child(quoted.last()))) {
      name = quoted.last();
    }
    if (elements.contains(name)) {
      return new Value.Symbol(type.name(), name);
    }
    report.unknown(true, NormalizeMessage.STATE_NO_ELEMENT, at, () -> elements, name, type.name());
    return null;
  }

  private @Nullable Value object(String path, boolean isPrinted, Span at) {
    ObjectNode object =
        isPrinted && model.objects().containsKey(path) ? model.objects().get(path) : objectAt(path);
    if (object != null) {
      return object.ref();
    }
    report.unknown(true, NormalizeMessage.STATE_NO_OBJECT, at, this::objectNames, path, "");
    return null;
  }

  /** Where the model gives no type, as with {@code x = null}, an object's name may be either. */
  private Value untyped(Value text, String word, Attribute attribute, Span at) {
    ObjectNode object = objectAt(word);
    if (object == null || text.equals(attribute.value())) {
      return text;
    }
    boolean isText =
        Stream.of(model.root().at(), attribute.at())
            .anyMatch(place -> place.file().text().contains(text.show()));
    report.warn(
        NormalizeMessage.STATE_NAME_OR_STRING,
        at,
        attribute.path(),
        word,
        isText ? "a string" : "that object");
    return isText ? text : object.ref();
  }

  private @Nullable ObjectNode objectAt(String path) {
    DataPaths.PathEnd reached = DataPaths.follow(model.state(), path);
    return reached.missing() == null && reached.node() instanceof ObjectNode object ? object : null;
  }

  private List<String> objectNames() {
    return model.objects().values().stream()
        .map(object -> object.parent() == model.state() ? object.name() : object.path())
        .toList();
  }

  private String describe(Value value) {
    ObjectNode object = value instanceof Value.Ref ref ? model.objects().get(ref.path()) : null;
    if (object != null) {
      return value.show() + ", of type " + object.actualType();
    }
    return value instanceof Value.Text ? "the string " + value.show() : value.show();
  }

  private @Nullable Value mismatch(Datum datum, Attribute attribute, String found) {
    report.error(NormalizeMessage.MISMATCH, datum.at(), attribute.path(), attribute.type(), found);
    return null;
  }
}
