package dev.sfpc.parse.syntax;

import dev.sfpc.source.SourceFile;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.misc.Interval;

/**
 * A file's text as a lexer's input. Unlike ANTLR's own streams it makes no copy, and its offsets
 * are those of a span. ANTLR caches its decisions for ASCII alone, so any other character is shown
 * as an ASCII one that the grammars treat alike.
 */
final class Characters implements CharStream {
  private static final char NO_TOKEN_HAS_THIS = 0x7F;

  private final String name;
  private final String text;
  private int position;

  Characters(SourceFile file) {
    this.name = file.name();
    this.text = file.text();
  }

  /** For a character outside ASCII: a space if it looks like one, or like none. */
  static char standIn(char c) {
    boolean isBlank =
        Character.getType(c) == Character.SPACE_SEPARATOR || c == '\u200B' || c == '\uFEFF';
    return isBlank ? ' ' : NO_TOKEN_HAS_THIS;
  }

  String text() {
    return text;
  }

  @Override
  public int LA(int ahead) {
    int at = ahead > 0 ? position + ahead - 1 : position + ahead;
    if (at < 0 || at >= text.length()) {
      return EOF;
    }
    char c = text.charAt(at);
    return c < 0x80 ? c : standIn(c);
  }

  @Override
  public void consume() {
    position++;
  }

  @Override
  public int mark() {
    return -1;
  }

  @Override
  public void release(int marker) {}

  @Override
  public int index() {
    return position;
  }

  @Override
  public void seek(int index) {
    position = index;
  }

  @Override
  public int size() {
    return text.length();
  }

  @Override
  public String getSourceName() {
    return name;
  }

  @Override
  public String getText(Interval interval) {
    return text.substring(interval.a, Math.min(interval.b + 1, text.length()));
  }
}
