package dev.sfpc.normalize.state;

import dev.sfpc.source.BadInput;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The objects that one file gives one schema.
 *
 * @param at where the file names the schema, or else its start
 * @param objects each name with its attributes
 * @param namesAreFields whether each name stood under "name", and so also serves an attribute of
 *     that name
 * @param table the table that they came from, if it was one
 */
record ObjectGroup(
    String schema,
    Span at,
    List<Datum.Field> objects,
    boolean namesAreFields,
    @Nullable CsvTable table) {
  static final String NAME = "name";

  static List<ObjectGroup> read(ObjectFile input, Consumer<Problem> warnings) {
    SourceFile file = input.file();
    String schema = input.schema();
    Span start = new Span(file, 0, 0);
    CsvTable table = tableIn(file);
    if (table != null && schema == null) {
      throw new BadInput(
          DataMessage.TABLE_WITHOUT_SCHEMA
              .error(start)
              .withHint("name it, as in --objects Host=" + Printable.of(file.name())));
    } else if (table != null && schema != null) {
      return List.of(new ObjectGroup(schema, start, table.objects(warnings), true, table));
    }
    Datum top = DataFiles.parse(file);
    if (schema != null) {
      return List.of(of(schema, start, top));
    } else if (top instanceof Datum.Fields map) {
      return map.fields().stream()
          .map(field -> of(field.key(), field.at(), field.value()))
          .toList();
    }
    throw new BadInput(
        DataMessage.NOT_SCHEMAS
            .error(top.at())
            .withHint("for the objects of one schema, write --objects SCHEMA=FILE"));
  }

  /** The file's name tells its format, or else its text. */
  private static @Nullable CsvTable tableIn(SourceFile file) {
    String name = file.name().toLowerCase(Locale.ROOT);
    if (name.endsWith(".csv") || name.endsWith(".tsv")) {
      CsvTable table = CsvTable.find(file);
      if (table == null) {
        throw new BadInput(DataMessage.NO_HEADER.error(new Span(file, 0, 0)));
      }
      return table;
    }
    String text = file.text().stripLeading();
    boolean isTree =
        name.matches(".*\\.(json|ya?ml)")
            || text.startsWith("{")
            || text.startsWith("[")
            || text.startsWith("---");
    return isTree ? null : CsvTable.find(file);
  }

  /** Beside a map, a list will do: of names, or of maps that each have a name. */
  private static ObjectGroup of(String schema, Span at, Datum datum) {
    if (datum instanceof Datum.Fields map) {
      return new ObjectGroup(schema, at, map.fields(), false, null);
    } else if (datum instanceof Datum.Items list) {
      return new ObjectGroup(
          schema, at, list.items().stream().map(ObjectGroup::named).toList(), true, null);
    } else if (isNull(datum)) {
      return new ObjectGroup(schema, at, List.of(), false, null);
    }
    throw new BadInput(DataMessage.NOT_OBJECTS.error(datum.at(), Printable.of(schema)));
  }

  private static Datum.Field named(Datum item) {
    Datum name = item;
    List<Datum.Field> rest = new ArrayList<>();
    if (item instanceof Datum.Fields map) {
      for (Datum.Field field : map.fields()) {
        if (field.key().equals(NAME) && name instanceof Datum.Fields) {
          name = field.value();
        } else {
          rest.add(field);
        }
      }
    }
    if (!(name instanceof Datum.Scalar scalar) || isNull(name)) {
      throw new BadInput(DataMessage.NO_NAME.error(item.at()));
    }
    return new Datum.Field(scalar.word(), scalar.at(), new Datum.Fields(rest, item.at()));
  }

  static boolean isNull(Datum datum) {
    return datum instanceof Datum.Scalar scalar && scalar.value() == Value.Special.NULL;
  }
}
