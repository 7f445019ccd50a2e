package dev.sfpc.translators.sas;

import dev.sfpc.source.BadInput;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;

/** Reads the words, numbers and name lines of a SAS file. */
final class SasScanner {
  private final SourceFile file;
  private final String text;
  private int start;
  private int end;

  SasScanner(SourceFile file) {
    this.file = file;
    this.text = file.text();
  }

  void keyword(String word) {
    advance(word);
    if (end - start != word.length() || !text.startsWith(word, start)) {
      throw fault(SasMessage.EXPECTED, word);
    }
  }

  int number(String what, int least, int most) {
    advance(what);
    long value;
    try {
      value = Long.parseLong(text, start, end, 10);
    } catch (NumberFormatException e) {
      throw fault(SasMessage.EXPECTED, what);
    }
    if (value < least || value > most) {
      throw fault(SasMessage.OUT_OF_RANGE, what, least, most);
    }
    return (int) value;
  }

  /** A number of items; each takes up a character, so it is safe to allocate that many. */
  int count(String items, int least) {
    int count = number("the number of " + items, least, Integer.MAX_VALUE);
    if (count > text.length() - end) {
      throw fault(SasMessage.COUNT_TOO_LARGE, "number of " + items);
    }
    return count;
  }

  /** The next line that is not blank, trimmed. */
  String line(String what) {
    advance(what);
    int lineEnd = text.indexOf('\n', start);
    end = lineEnd < 0 ? text.length() : lineEnd;
    return text.substring(start, end).strip();
  }

  void endOfFile() {
    skipSpace();
    if (start < text.length()) {
      advance("");
      throw fault(SasMessage.EXPECTED, "the end of the file");
    }
  }

  /** The place of what was read last. */
  Span here() {
    return new Span(file, start, end);
  }

  BadInput fault(SasMessage message, Object... arguments) {
    return new BadInput(message.error(here(), arguments));
  }

  private void advance(String wanted) {
    skipSpace();
    while (end < text.length() && text.charAt(end) > ' ') {
      end++;
    }
    if (start == end) {
      throw fault(SasMessage.TRUNCATED, wanted);
    }
  }

  private void skipSpace() {
    while (end < text.length() && text.charAt(end) <= ' ') {
      end++;
    }
    start = end;
  }
}
