package dev.sfpc.parse;

import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * Looks for what marks a file as typed although the classic grammar would accept it: a top-level
 * {@code main}, a directive that classic takes for a comment, or a special value that it takes for
 * a name. This is one pass over the characters, far cheaper than a parse.
 */
final class TypedSigns {
  private static final List<String> DIRECTIVES = List.of("#include", "#always", "#sometime");
  private static final List<String> SPECIAL_VALUES =
      List.of("TBD;", "unknown;", "nothing;", "undefined;", "NULL;");

  private final List<Span> directives = new ArrayList<>();
  private boolean definesMain;
  private boolean hasSpecialValue;

  private TypedSigns() {}

  static TypedSigns in(List<SourceFile> files) {
    TypedSigns signs = new TypedSigns();
    for (SourceFile file : files) {
      signs.scan(file, true);
    }
    return signs;
  }

  /** Warnings for the lines of a classic file that would have an effect in a typed one. */
  static List<Problem> directivesReadAsComments(SourceFile file) {
    TypedSigns signs = new TypedSigns();
    if (file.text().indexOf('#') >= 0) {
      signs.scan(file, false);
    }
    List<Problem> warnings = new ArrayList<>();
    for (Span directive : signs.directives) {
      warnings.add(
          ParseMessage.DIRECTIVE_IS_COMMENT
              .warning(directive, directive.text())
              .withHint("remove the '#', or put a space after it if a comment is meant"));
    }
    return warnings;
  }

  boolean definesMain() {
    return definesMain;
  }

  boolean any() {
    return definesMain || hasSpecialValue || !directives.isEmpty();
  }

  private void scan(SourceFile file, boolean untilMain) {
    String text = file.text();
    if (text.indexOf('#') < 0 && text.indexOf(';') < 0 && !text.contains("main")) {
      return;
    }
    int depth = 0;
    boolean startsStatement = true;
    int at = 0;
    while (at < text.length() && !(untilMain && definesMain)) {
      char c = text.charAt(at);
      int next = at + 1;
      if (isNamePart(c)) {
        next = endOfName(text, at);
        definesMain |=
            depth == 0 && startsStatement && next == at + 4 && text.startsWith("main", at);
        hasSpecialValue |=
            next < text.length()
                && text.charAt(next) == ';'
                && text.charAt(next - 1) > '9'
                && startsWithAny(text, at, SPECIAL_VALUES);
        startsStatement = false;
      } else if (c == '"') {
        next = endOfQuoted(text, at, at > 0 && text.charAt(at - 1) == 'r');
      } else if (c == '`') {
        next = endOfQuoted(text, at, false);
        startsStatement = false;
      } else if (c == '#') {
        next = endOf("\n", text, at);
        noteDirective(new Span(file, at, next));
        startsStatement = true;
      } else if (c == '/' && text.startsWith("//", at)) {
        next = endOf("\n", text, at);
        startsStatement = true;
      } else if (c == '/' && text.startsWith("/*", at)) {
        next = endOf("*/", text, at + 2);
      } else if (c == '{' || c == '}' || c == ';' || c == '\n') {
        depth = Math.max(0, depth + (c == '{' ? 1 : c == '}' ? -1 : 0));
        startsStatement = true;
      } else if (c > ' ' && c < 0x7F) {
        startsStatement = false;
      }
      at = next;
    }
  }

  /** Prose such as "#always restart first" has none of the punctuation of a statement. */
  private void noteDirective(Span line) {
    String text = line.file().text();
    int end = endOfName(text, line.start() + 1);
    String directive = text.substring(line.start(), end);
    if (DIRECTIVES.contains(directive)) {
      String rest = text.substring(end, line.end()).strip();
      boolean isStatement =
          directive.equals("#include")
              ? rest.matches("\"[^\"]*\"\\s*;.*")
              : rest.replaceFirst("/[/*].*", "").strip().matches("|[({].*|.*[;{}]");
      if (isStatement) {
        directives.add(new Span(line.file(), line.start(), end));
      }
    }
  }

  private static boolean startsWithAny(String text, int at, List<String> prefixes) {
    for (String prefix : prefixes) {
      if (text.startsWith(prefix, at)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isNamePart(char c) {
    return (c >= 'a' && c <= 'z')
        || (c >= 'A' && c <= 'Z')
        || (c >= '0' && c <= '9')
        || c == '_'
        || c == '-';
  }

  private static int endOfName(String text, int start) {
    int end = start;
    while (end < text.length() && isNamePart(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private static int endOfQuoted(String text, int quote, boolean isRaw) {
    int at = quote + 1;
    while (at < text.length() && text.charAt(at) != text.charAt(quote)) {
      at += !isRaw && text.charAt(at) == '\\' ? 2 : 1;
    }
    return at + 1;
  }

  private static int endOf(String closer, String text, int from) {
    int found = text.indexOf(closer, from);
    return found < 0 ? text.length() : found + closer.length();
  }
}
