package dev.sfpc.normalize.state;

import dev.sfpc.source.Span;
import dev.sfpc.task.Value;
import java.util.List;

/** A piece of a JSON or YAML file, with its place. */
sealed interface Datum {
  Span at();

  /**
   * A Boolean, a number, a string or null.
   *
   * @param isBare whether YAML wrote it without quotes, so that it may be meant as text
   */
  record Scalar(Value value, boolean isBare, Span at) implements Datum {}

  /** A list. */
  record Items(List<Datum> items, Span at) implements Datum {}

  /** A map, with repeated keys kept. */
  record Fields(List<Field> fields, Span at) implements Datum {}

  /** One entry of a map; {@code at} is the place of the key. */
  record Field(String key, Span at, Datum value) {}
}
