package dev.sfpc.render.json;

import dev.sfpc.task.QualifiedName;
import dev.sfpc.task.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The values that JSON has only a string for. Where the string alone would be misread, the step's
 * {@code types} gives the value's kind.
 */
final class WorkflowSpelling {
  static final String STRING = "string";
  static final String REFERENCE = "reference";
  static final String ENUM = "enum";
  static final String SET = "set";

  private WorkflowSpelling() {}

  /** The string for a value; null if JSON has a form of its own for it. */
  static @Nullable String of(Value value, JsonShape shape) {
    if (value instanceof Value.Text text) {
      return text.value();
    } else if (value instanceof Value.Ref ref) {
      return ref.path().isEmpty() ? "$" : shape.referencePrefix + ref.path();
    } else if (value instanceof Value.Symbol symbol) {
      return "$" + QualifiedName.ROOT.child(symbol.type()).child(symbol.name());
    } else if (value instanceof Value.Special special && special != Value.Special.NULL) {
      return "$" + value.show();
    }
    return null;
  }

  /** The kind to note beside a value; null if it reads back rightly without. */
  static @Nullable String kindToNote(Value value, JsonShape shape) {
    if (value instanceof Value.SetOf) {
      return SET;
    }
    String spelled = of(value, shape);
    if (spelled == null || guess(spelled, shape).getClass() == value.getClass()) {
      return null;
    } else if (value instanceof Value.Text) {
      return STRING;
    }
    return value instanceof Value.Ref ? REFERENCE : ENUM;
  }

  /** The value that a string of a noted kind stands for; null if there is none. */
  static @Nullable Value read(String spelled, String kind) {
    boolean marked = spelled.startsWith("$");
    return switch (kind) {
      case STRING -> new Value.Text(spelled);
      case REFERENCE -> marked ? new Value.Ref(withoutMark(spelled)) : null;
      case ENUM -> marked && spelled.lastIndexOf('.') > 1 ? symbol(spelled) : null;
      default -> null;
    };
  }

  /** The value that a string stands for when no kind is noted. */
  static Value guess(String spelled, JsonShape shape) {
    return switch (spelled) {
      case "$" -> new Value.Ref("");
      case "$unknown" -> Value.Special.UNKNOWN;
      case "$nothing" -> Value.Special.NOTHING;
      case "$unset" -> Value.Special.UNSET;
      default -> {
        if (spelled.startsWith("$.") || (shape == JsonShape.ACTIONS && isMarkedName(spelled))) {
          yield new Value.Ref(withoutMark(spelled));
        }
        yield isMarkedName(spelled) && spelled.contains(".")
            ? symbol(spelled)
            : new Value.Text(spelled);
      }
    };
  }

  /** A path without its leading {@code $.}, if it has one. */
  static String bare(String path) {
    return path.startsWith("$.") ? path.substring(2) : path;
  }

  /** A path with no backticks but those that it needs. */
  static String canonical(String path) {
    QualifiedName name = path.indexOf('`') < 0 ? null : QualifiedName.parse(path);
    return name == null ? path : name.toString();
  }

  /** The JSON Pointer (RFC 6901) to a member of the value at {@code parent}. */
  static String pointer(String parent, String key) {
    return parent + "/" + key.replace("~", "~0").replace("/", "~1");
  }

  private static String withoutMark(String spelled) {
    return canonical(spelled.substring(spelled.startsWith("$.") ? 2 : 1));
  }

  private static Value symbol(String spelled) {
    QualifiedName name = QualifiedName.parse(spelled.substring(1));
    List<String> names = name == null ? List.of() : name.names();
    if (names.size() == 2) {
      return new Value.Symbol(names.get(0), names.get(1));
    }
    int dot = spelled.lastIndexOf('.');
    return new Value.Symbol(spelled.substring(1, dot), spelled.substring(dot + 1));
  }

  private static boolean isMarkedName(String spelled) {
    if (spelled.length() < 2 || spelled.charAt(0) != '$' || Character.isDigit(spelled.charAt(1))) {
      return false;
    }
    for (int i = 1; i < spelled.length(); i++) {
      char c = spelled.charAt(i);
      if (!Character.isLetterOrDigit(c) && "_-.[]".indexOf(c) < 0) {
        return false;
      }
    }
    return true;
  }
}
