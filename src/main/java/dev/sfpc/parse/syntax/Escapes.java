package dev.sfpc.parse.syntax;

import dev.sfpc.parse.recovery.SyntaxMessage;
import dev.sfpc.source.Problem;
import dev.sfpc.source.Span;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;

/** Resolves the backslashes in a string. Both dialects take the same escapes. */
final class Escapes {
  private static final String LETTERS = "btnfr\"'\\/";
  private static final String MEANINGS = "\b\t\n\f\r\"'\\/";

  private Escapes() {}

  /** The value of the text between a string's quotes; faults go to {@code errors}. */
  static String resolve(Span inside, List<Problem> errors) {
    String text = inside.text();
    if (text.indexOf('\\') < 0) {
      return text;
    }
    StringBuilder value = new StringBuilder(text.length());
    int at = 0;
    while (at < text.length()) {
      if (text.charAt(at) != '\\') {
        value.append(text.charAt(at++));
        continue;
      }
      int end = appendEscape(text, at + 1, value);
      if (end < 0) {
        int start = inside.start() + at;
        int length = 1 + Character.charCount(text.codePointAt(at + 1));
        Span escape = new Span(inside.file(), start, start + length);
        errors.add(
            SyntaxMessage.UNKNOWN_ESCAPE
                .error(escape, escape.text())
                .withHint("write '\\\\' for a backslash"));
        return text;
      }
      at = end;
    }
    if (!StandardCharsets.UTF_8.newEncoder().canEncode(value)) {
      errors.add(SyntaxMessage.HALF_CHARACTER.error(inside));
    }
    return value.toString();
  }

  /** Appends the escape whose backslash is just before {@code at}; returns its end, or -1. */
  private static int appendEscape(String text, int at, StringBuilder value) {
    char kind = text.charAt(at);
    if (LETTERS.indexOf(kind) >= 0) {
      value.append(MEANINGS.charAt(LETTERS.indexOf(kind)));
      return at + 1;
    } else if (kind == 'u' && endOfDigits(text, at + 1, 4, 16) == at + 5) {
      value.append((char) HexFormat.fromHexDigits(text, at + 1, at + 5));
      return at + 5;
    }
    int end = endOfDigits(text, at, kind <= '3' ? 3 : 2, 8);
    if (end == at) {
      return -1;
    }
    value.append((char) Integer.parseInt(text, at, end, 8));
    return end;
  }

  private static int endOfDigits(String text, int start, int most, int radix) {
    int end = start;
    while (end < Math.min(text.length(), start + most)
        && text.charAt(end) < 0x80
        && Character.digit(text.charAt(end), radix) >= 0) {
      end++;
    }
    return end;
  }
}
