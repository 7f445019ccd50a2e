package dev.sfpc.render.json;

import com.fasterxml.jackson.core.JsonToken;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Span;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A JSON value with its place. An object's children are its keys, and a key's one child its value.
 *
 * @param text of a key or a scalar
 */
record JsonItem(JsonToken token, String text, List<JsonItem> children, Span at) {
  boolean isNull() {
    return token == JsonToken.VALUE_NULL;
  }

  /** The value of this key. */
  JsonItem value() {
    return children.get(0);
  }

  List<JsonItem> keys(String expected) {
    return require(JsonToken.START_OBJECT, expected).children;
  }

  List<JsonItem> items(String expected) {
    return require(JsonToken.START_ARRAY, expected).children;
  }

  String string(String expected) {
    return require(JsonToken.VALUE_STRING, expected).text;
  }

  /** The text of a string or a whole number. */
  String label(String expected) {
    return token == JsonToken.VALUE_NUMBER_INT ? text : string(expected);
  }

  /** The value under a key of this object, if there is one. */
  @Nullable JsonItem find(String name) {
    for (JsonItem key : children) {
      if (key.text.equals(name)) {
        return key.value();
      } else if (key.text.equalsIgnoreCase(name)) {
        throw new BadInput(ReadMessage.WRONG_CASE.error(key.at, key.text));
      }
    }
    return null;
  }

  JsonItem get(String name, String holder) {
    JsonItem found = find(name);
    if (found == null) {
      throw new BadInput(ReadMessage.MISSING_KEY.error(at, holder, name));
    }
    return found;
  }

  BadInput unexpected(String expected) {
    String found =
        switch (token) {
          case START_OBJECT -> "an object";
          case START_ARRAY -> "a list";
          case VALUE_STRING -> "a string";
          default -> text.toLowerCase(Locale.ROOT);
        };
    return new BadInput(ReadMessage.EXPECTED.error(at, expected, found));
  }

  private JsonItem require(JsonToken wanted, String expected) {
    if (token != wanted) {
      throw unexpected(expected);
    }
    return this;
  }
}
