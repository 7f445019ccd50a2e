package dev.sfpc.normalize.state;

import dev.sfpc.source.Span;
import dev.sfpc.task.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A piece of a JSON, YAML or CSV file, with its place. */
sealed interface Datum {
  Span at();

  /**
   * A Boolean, a number, a string or null.
   *
   * @param bare its text if it stood without quotes in YAML, so that it may be meant as a string
   */
  record Scalar(Value value, @Nullable String bare, Span at) implements Datum {
    /** The name that it spells. */
    String word() {
      return bare != null ? bare : value instanceof Value.Text text ? text.value() : value.show();
    }
  }

  /**
   * A cell of a table, which only the type of its attribute gives a meaning.
   *
   * @param decimalComma whether a comma in a number may be its decimal mark
   */
  record Cell(String text, boolean decimalComma, Span at) implements Datum {}

  /** A list. */
  record Items(List<Datum> items, Span at) implements Datum {}

  /** A map, with repeated keys kept. */
  record Fields(List<Field> fields, Span at) implements Datum {}

  /** One entry of a map; {@code at} is the place of the key. */
  record Field(String key, Span at, Datum value) {}
}
