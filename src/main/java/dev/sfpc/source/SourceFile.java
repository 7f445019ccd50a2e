package dev.sfpc.source;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The decoded text of one input, with {@code \n} line ends. Two are equal only if identical. */
public final class SourceFile {
  private final String name;
  private final String text;
  private final @Nullable Span includedAt;
  private volatile int @Nullable [] lineStarts;

  public SourceFile(String name, String text, @Nullable Span includedAt) {
    this.name = name;
    this.text = text;
    this.includedAt = includedAt;
  }

  /** The name that diagnostics show. */
  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** The statement that brought this file in; null for a file that the user named. */
  public @Nullable Span includedAt() {
    return includedAt;
  }

  /** The line, counted from 1, that holds the character at {@code offset}. */
  public int lineAt(int offset) {
    int found = Arrays.binarySearch(lineStarts(), offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** The offset of the first character of a line, counted from 1. */
  public int startOf(int line) {
    return lineStarts()[line - 1];
  }

  public String lineText(int line) {
    int end = text.indexOf('\n', startOf(line));
    return text.substring(startOf(line), end < 0 ? text.length() : end);
  }

  // Most runs never report a position, so the table is built on first use.
  private int[] lineStarts() {
    int[] starts = lineStarts;
    if (starts == null) {
      starts =
          IntStream.rangeClosed(0, text.length())
              .filter(i -> i == 0 || text.charAt(i - 1) == '\n')
              .toArray();
      lineStarts = starts;
    }
    return starts;
  }
}
