package dev.sfpc.normalize.state;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.List;

/** Cuts CSV into rows of cells, each with its place, which the libraries for CSV do not tell. */
final class CsvRows {
  private final SourceFile file;
  private final String text;
  private final char separator;
  private int at;

  CsvRows(SourceFile file, int start, char separator) {
    this.file = file;
    this.text = file.text();
    this.separator = separator;
    this.at = start;
  }

  boolean hasNext() {
    return at < text.length();
  }

  /** The cells without the spaces round them. Between quotes, a cell may hold anything. */
  List<Datum.Cell> next() {
    List<Datum.Cell> cells = new ArrayList<>();
    do {
      while (at < text.length() && !endsCell(at) && isPadding(text.charAt(at))) {
        at++;
      }
      cells.add(cell());
      SizeLimit.ROW_CELLS.check(cells.size(), cells.get(0).at());
    } while (at < text.length() && text.charAt(at++) == separator);
    return cells;
  }

  private Datum.Cell cell() {
    int start = at;
    String quoted = text.startsWith("\"", at) ? quoted() : "";
    int rest = at;
    while (at < text.length() && !endsCell(at)) {
      at++;
    }
    int end = at;
    while (end > rest && isPadding(text.charAt(end - 1))) {
      end--;
    }
    String content = end == rest ? quoted : text.substring(start, end);
    return new Datum.Cell(content, separator != ',', new Span(file, start, end));
  }

  private String quoted() {
    int start = at;
    do {
      at = text.indexOf('"', at + 1) + 1;
      if (at == 0) {
        throw new BadInput(DataMessage.OPEN_QUOTE.error(new Span(file, start, start + 1)));
      }
    } while (text.startsWith("\"", at));
    return text.substring(start + 1, at - 1).replace("\"\"", "\"");
  }

  private boolean endsCell(int index) {
    return text.charAt(index) == separator || text.charAt(index) == '\n';
  }

  private static boolean isPadding(char c) {
    return c == '\t' || c == '\uFEFF' || Character.isSpaceChar(c);
  }
}
