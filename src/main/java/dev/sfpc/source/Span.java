package dev.sfpc.source;

import org.jspecify.annotations.Nullable;

/** The characters of {@code file} from {@code start} up to, but not including, {@code end}. */
public record Span(SourceFile file, int start, int end) {
  public int line() {
    return file.lineAt(start);
  }

  /** The column of the first character, counted from 1 in code points. */
  public int column() {
    return file.text().codePointCount(file.startOf(line()), start) + 1;
  }

  // Written out, since the generated methods are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Span that
        && file == that.file
        && start == that.start
        && end == that.end;
  }

  @Override
  public int hashCode() {
    return 31 * (31 * file.hashCode() + start) + end;
  }

  public String text() {
    return file.text().substring(start, end);
  }

  /** {@code file:line}, as messages cite a place. */
  public String cite() {
    return file.name() + ":" + line();
  }

  @Override
  public String toString() {
    return cite() + ":" + column();
  }
}
