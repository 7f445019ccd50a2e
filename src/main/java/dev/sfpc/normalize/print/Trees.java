package dev.sfpc.normalize.print;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sfpc.parse.tree.Relation;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.task.Comparison;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Small JSON values held as maps, lists and scalars, for the parts that are not streamed. */
final class Trees {
  /** JSON's null, which maps and lists cannot hold as itself. */
  static final Object NULL = new Object();

  private Trees() {}

  /** A map that keeps its order and may grow, from keys and values in turn. */
  static Map<String, Object> map(Object... keysAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return map;
  }

  /** A value as written; the dialects differ in how they spell a path and a special word. */
  static Object of(ValueSyntax value, String pathMark, Function<ValueSyntax.Word, Object> special) {
    if (value instanceof ValueSyntax.BoolSyntax bool) {
      return bool.value();
    } else if (value instanceof ValueSyntax.IntSyntax integer) {
      return integer.value();
    } else if (value instanceof ValueSyntax.RealSyntax real) {
      return real.value();
    } else if (value instanceof ValueSyntax.TextSyntax text) {
      return text.value();
    } else if (value instanceof ValueSyntax.SpecialSyntax word) {
      return special.apply(word.word());
    } else if (value instanceof ValueSyntax.GroupSyntax group) {
      return group.items().stream().map(item -> of(item, pathMark, special)).toList();
    }
    return pathMark + value;
  }

  static String symbolOf(Relation relation) {
    return Comparison.valueOf(relation.name()).symbol();
  }

  static void writeFields(Map<?, ?> fields, JsonGenerator json) throws IOException {
    for (Map.Entry<?, ?> field : fields.entrySet()) {
      writeField((String) field.getKey(), field.getValue(), json);
    }
  }

  static void writeField(String key, Object tree, JsonGenerator json) throws IOException {
    json.writeFieldName(key);
    write(tree, json);
  }

  static void write(Object tree, JsonGenerator json) throws IOException {
    if (tree instanceof Printout.PrintoutBody streamed) {
      streamed.write(json);
    } else if (tree instanceof Map<?, ?> map) {
      json.writeStartObject();
      writeFields(map, json);
      json.writeEndObject();
    } else if (tree instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (tree instanceof String text) {
      json.writeString(text);
    } else if (tree instanceof Boolean bool) {
      json.writeBoolean(bool);
    } else if (tree instanceof Double real) {
      json.writeNumber(real);
    } else if (tree instanceof Number whole) {
      json.writeNumber(whole.longValue());
    } else {
      json.writeNull();
    }
  }
}
