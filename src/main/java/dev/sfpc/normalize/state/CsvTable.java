package dev.sfpc.normalize.state;

import static dev.sfpc.normalize.state.ObjectGroup.NAME;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.normalize.model.ObjectNode;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A table of objects as a spreadsheet saves it: a header with a column of names, and a row each.
 */
final class CsvTable {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
  private static final int MOST_TITLE_LINES = 100;
  private static final Set<String> SUMMARIES = Set.of("total", "totals", "grand total", "sum");

  private final SourceFile file;
  private final int start;
  private final char separator;
  private final List<Datum.Cell> header;
  private final int nameColumn;

  private CsvTable(SourceFile file, int start, char separator, List<Datum.Cell> header) {
    this.file = file;
    this.start = start;
    this.separator = separator;
    this.header = header;
    this.nameColumn = header.stream().map(cell -> loose(cell.text())).toList().indexOf(NAME);
  }

  /** The table whose header is the first row with a cell "name"; null if there is no such row. */
  static @Nullable CsvTable find(SourceFile file) {
    String text = file.text();
    int start = 0;
    for (int line = 0; line < MOST_TITLE_LINES && start < text.length(); line++) {
      int end = text.indexOf('\n', start);
      end = end < 0 ? text.length() : end;
      String row = text.substring(start, end);
      if (row.toLowerCase(Locale.ROOT).contains(NAME)
          && row.chars().filter(c -> c == '"').count() % 2 == 0) {
        for (char separator : SEPARATORS) {
          CsvTable table =
              new CsvTable(file, start, separator, new CsvRows(file, start, separator).next());
          if (table.nameColumn >= 0) {
            return table;
          }
        }
      }
      start = end + 1;
    }
    return null;
  }

  /** Each row as a name with its cells. An empty cell is left out, and so keeps its default. */
  List<Datum.Field> objects(Consumer<Problem> warnings) {
    if (DataFiles.mayHoldTooMuch(file.text())) {
      countCells();
    }
    CsvRows rows = new CsvRows(file, start, separator);
    rows.next();
    List<Datum.Field> objects = new ArrayList<>();
    while (rows.hasNext()) {
      List<Datum.Cell> row = rows.next();
      if (!isIgnored(row)) {
        objects.add(object(row));
        SizeLimit.OBJECTS.check(objects.size(), row.get(0).at());
      }
    }
    Datum.Field last = objects.isEmpty() ? null : objects.get(objects.size() - 1);
    if (last != null && SUMMARIES.contains(last.key().toLowerCase(Locale.ROOT))) {
      warnings.accept(DataMessage.SUMMARY_ROW.warning(last.at(), last.key()));
    }
    return objects;
  }

  private void countCells() {
    long cells = 0;
    for (CsvRows rows = new CsvRows(file, start, separator); rows.hasNext(); ) {
      List<Datum.Cell> row = rows.next();
      for (int column = 0; column < row.size(); column++) {
        cells += column == nameColumn || row.get(column).text().isEmpty() ? 0 : 1;
      }
      SizeLimit.MEMBERS.check(cells, row.get(0).at());
    }
  }

  private boolean isIgnored(List<Datum.Cell> row) {
    return row.stream().allMatch(cell -> cell.text().isEmpty())
        || file.text().startsWith("#", row.get(0).at().start())
        || (row.size() > nameColumn
            && row.get(nameColumn).text().equals(header.get(nameColumn).text())
            && row.stream()
                .map(Datum.Cell::text)
                .toList()
                .equals(header.stream().map(Datum.Cell::text).toList()));
  }

  private Datum.Field object(List<Datum.Cell> row) {
    Span first = row.get(0).at();
    if (row.size() == 1 && header.size() > 1) {
      throw new BadInput(
          placed(
              DataMessage.NOT_A_ROW
                  .error(first, header.size())
                  .withHint("give it the separators of the header, or start a note with #")));
    } else if (row.size() <= nameColumn || row.get(nameColumn).text().isEmpty()) {
      throw new BadInput(
          placed(
              DataMessage.NO_NAME.error(
                  row.size() <= nameColumn ? first : row.get(nameColumn).at())));
    }
    List<Datum.Field> fields = new ArrayList<>(row.size());
    for (int column = 0; column < row.size(); column++) {
      Datum.Cell cell = row.get(column);
      if (cell.text().isEmpty() || column == nameColumn) {
        continue;
      } else if (column >= header.size() || header.get(column).text().isEmpty()) {
        throw new BadInput(placed(DataMessage.NO_COLUMN.error(cell.at())));
      }
      fields.add(new Datum.Field(header.get(column).text(), header.get(column).at(), cell));
    }
    Datum.Cell name = row.get(nameColumn);
    return new Datum.Field(name.text(), name.at(), new Datum.Fields(fields, first));
  }

  /** The attribute that each header stands for, whatever its letter case and its spaces. */
  Map<String, String> attributes(ObjectNode schema) {
    Map<String, String> attributes = new HashMap<>();
    Set<String> taken = new HashSet<>();
    for (Datum.Cell cell : header) {
      List<String> alike =
          schema.members().keySet().stream()
              .filter(name -> loose(name).equals(loose(cell.text())))
              .toList();
      String attribute = alike.size() == 1 ? alike.get(0) : cell.text();
      if (!attribute.isEmpty() && !taken.add(loose(attribute).equals(NAME) ? NAME : attribute)) {
        throw new BadInput(DataMessage.COLUMN_TWICE.error(cell.at(), Printable.of(attribute)));
      }
      attributes.put(cell.text(), attribute);
    }
    return attributes;
  }

  /** The header's cells but for that of the names. */
  List<Datum.Cell> columns() {
    return header.stream()
        .filter(cell -> !cell.text().isEmpty() && !cell.equals(header.get(nameColumn)))
        .toList();
  }

  /** The problem with the row and column of its cell, as a spreadsheet counts them. */
  Problem placed(Problem problem) {
    Span at = problem.at();
    if (at == null || at.file() != file || at.start() < start) {
      return problem;
    }
    CsvRows rows = new CsvRows(file, start, separator);
    for (int row = file.lineAt(start); rows.hasNext(); row++) {
      List<Datum.Cell> cells = rows.next();
      for (int column = 0; column < cells.size(); column++) {
        if (cells.get(column).at().start() == at.start()) {
          String title = column < header.size() ? header.get(column).text() : "";
          return problem.withHint(
              "in row "
                  + row
                  + ", column "
                  + (column + 1)
                  + (title.isEmpty() ? "" : " (" + Printable.of(title) + ")"));
        }
      }
    }
    return problem;
  }

  private static String loose(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replaceAll("[ \u00A0_-]", "");
  }
}
