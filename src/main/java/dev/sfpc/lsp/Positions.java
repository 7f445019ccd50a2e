package dev.sfpc.lsp;

import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** Between offsets and the protocol's positions, whose columns count UTF-16 units as Java does. */
final class Positions {
  private Positions() {}

  static Position of(SourceFile file, int offset) {
    int line = file.lineAt(offset);
    return new Position(line - 1, offset - file.startOf(line));
  }

  static Range of(Span span) {
    return new Range(of(span.file(), span.start()), of(span.file(), span.end()));
  }

  /** A position past the end of its line, or of the file, means that end. */
  static int offset(SourceFile file, Position position) {
    int line = Math.max(0, position.getLine()) + 1;
    if (line > file.lineAt(file.text().length()) || line < 1) {
      return file.text().length();
    }
    return file.startOf(line)
        + Math.min(Math.max(0, position.getCharacter()), file.lineText(line).length());
  }
}
