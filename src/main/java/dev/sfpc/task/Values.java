package dev.sfpc.task;

import java.util.Locale;
import java.util.stream.Collectors;

/** Spells and sorts values. */
final class Values {
  private Values() {}

  static String show(Value value) {
    if (value instanceof Value.Bool bool) {
      return String.valueOf(bool.value());
    } else if (value instanceof Value.Int integer) {
      return String.valueOf(integer.value());
    } else if (value instanceof Value.Real real) {
      return String.valueOf(real.value());
    } else if (value instanceof Value.Text text) {
      return quote(text.value());
    } else if (value instanceof Value.Symbol symbol) {
      return QualifiedName.quote(symbol.type()) + "." + QualifiedName.quote(symbol.name());
    } else if (value instanceof Value.Ref ref) {
      return ref.path().isEmpty() ? "root" : ref.path();
    } else if (value instanceof Value.Group group) {
      return group.members().stream().map(Values::show).collect(Collectors.joining(", ", "[", "]"));
    }
    return ((Value.Special) value.recorded()).name().toLowerCase(Locale.ROOT);
  }

  /** Any fixed order will do: it only makes sets canonical. */
  static int compare(Value a, Value b) {
    if (a instanceof Value.Int x && b instanceof Value.Int y) {
      return Long.compare(x.value(), y.value());
    }
    if (a instanceof Value.Ref x && b instanceof Value.Ref y) {
      return x.path().compareTo(y.path());
    }
    if (a instanceof Value.Missing x && b instanceof Value.Missing y && x.kind() == y.kind()) {
      return x.origin().compareTo(y.origin());
    }
    int byKind = a.getClass().getName().compareTo(b.getClass().getName());
    return byKind != 0 ? byKind : show(a).compareTo(show(b));
  }

  private static String quote(String text) {
    StringBuilder out = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        out.append('\\').append(c);
      } else if (c == '\n') {
        out.append("\\n");
      } else if (isInvisible(c)) {
        out.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        out.append(c);
      }
    }
    return out.append('"').toString();
  }

  private static boolean isInvisible(char c) {
    int type = Character.getType(c);
    return type == Character.CONTROL
        || type == Character.FORMAT
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR;
  }
}
