package dev.sfpc.task;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The names that lead from the root to an object or a member. A name may hold any character, dots
 * too, so a stage that needs the parts asks for them here and never splits the printed form.
 */
public final class QualifiedName {
  public static final QualifiedName ROOT = new QualifiedName(null, "");

  private final @Nullable QualifiedName parent;
  private final String last;

  // Most variables are never printed, so this is made on first use.
  private @Nullable String printed;

  private QualifiedName(@Nullable QualifiedName parent, String last) {
    this.parent = parent;
    this.last = last;
  }

  /**
   * Reads the printed form, as a data file holds it; null if a backtick or a dot is out of place.
   */
  public static @Nullable QualifiedName parse(String text) {
    QualifiedName name = ROOT;
    int at = 0;
    while (at < text.length()) {
      if (at > 0 && (text.charAt(at++) != '.' || at == text.length())) {
        return null;
      }
      StringBuilder part = new StringBuilder();
      at = text.charAt(at) == '`' ? readQuoted(text, at + 1, part) : readBare(text, at, part);
      if (at < 0 || part.isEmpty()) {
        return null;
      }
      name = name.child(part.toString());
    }
    return name;
  }

  /** A name as a path shows it: between backticks only if it needs them. */
  public static String quote(String name) {
    return isPlain(name) ? name : backticked(name);
  }

  public static String backticked(String name) {
    return "`" + name.replace("\\", "\\\\").replace("`", "\\`") + "`";
  }

  public QualifiedName child(String name) {
    return new QualifiedName(this, name);
  }

  /** Null for the root. */
  public @Nullable QualifiedName parent() {
    return parent;
  }

  /** The last name, bare; empty for the root. */
  public String last() {
    return last;
  }

  /** The bare names, outermost first. */
  public List<String> names() {
    List<String> names = new ArrayList<>();
    for (QualifiedName name = this; name.parent != null; name = name.parent) {
      names.add(name.last);
    }
    Collections.reverse(names);
    return names;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof QualifiedName that && toString().equals(that.toString()));
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** The dotted path without {@code $.}. Different names print differently. */
  @Override
  public String toString() {
    String text = printed;
    if (text == null) {
      text = parent == null ? "" : parent.parent == null ? quote(last) : parent + "." + quote(last);
      printed = text;
    }
    return text;
  }

  private static int readBare(String text, int from, StringBuilder part) {
    int dot = text.indexOf('.', from);
    int end = dot < 0 ? text.length() : dot;
    part.append(text, from, end);
    return part.indexOf("`") < 0 ? end : -1;
  }

  private static int readQuoted(String text, int from, StringBuilder part) {
    int at = from;
    while (at < text.length() && text.charAt(at) != '`') {
      if (text.charAt(at) == '\\' && at + 1 < text.length()) {
        at++;
      }
      part.append(text.charAt(at++));
    }
    return at < text.length() ? at + 1 : -1;
  }

  /** Whether either dialect could spell it bare; an array's element has its index. */
  private static boolean isPlain(String name) {
    int end = name.length();
    if (name.endsWith("]")) {
      end = name.lastIndexOf('[');
      if (end < 0 || end + 2 == name.length()) {
        return false;
      }
      for (int i = end + 1; i < name.length() - 1; i++) {
        if (!isDigit(name.charAt(i))) {
          return false;
        }
      }
    }
    for (int i = 0; i < end; i++) {
      char c = name.charAt(i);
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
      if (!letter && (i == 0 || !(isDigit(c) || c == '-'))) {
        return false;
      }
    }
    return end > 0;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
