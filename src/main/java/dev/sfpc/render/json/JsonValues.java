package dev.sfpc.render.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.sfpc.normalize.print.PlainJson;
import dev.sfpc.normalize.state.StateSpelling;
import dev.sfpc.task.Value;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes values as JSON. The text is ASCII, so no locale or terminal can misread it. */
public final class JsonValues {
  static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .characterEscapes(new WithDelete())
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .build();

  private JsonValues() {}

  /** A value as the {@code json} format has it, but a string without its quotes and escapes. */
  public static String word(Value value) {
    String spelled = WorkflowSpelling.of(value, JsonShape.JSON);
    return spelled != null ? spelled : text(json -> write(value, JsonShape.JSON, json));
  }

  /** Values by path, as a step's {@code effect} in the {@code json} format. */
  public static String object(Map<String, Value> values) {
    return text(
        json -> {
          json.writeStartObject();
          writeMembers(values, "$.", JsonShape.JSON, json);
          json.writeEndObject();
        });
  }

  /** Values by path, as a state file. */
  public static String state(Map<String, Value> values) {
    return text(
        json -> {
          json.writeStartObject();
          for (Map.Entry<String, Value> entry : values.entrySet()) {
            json.writeFieldName(entry.getKey());
            PlainJson.write(entry.getValue(), StateSpelling::of, json);
          }
          json.writeEndObject();
        });
  }

  /** A string with its quotes. */
  public static String quote(String text) {
    return text(json -> json.writeString(text));
  }

  static void writeMembers(
      Map<String, Value> values, String keyPrefix, JsonShape shape, JsonGenerator json)
      throws IOException {
    for (Map.Entry<String, Value> entry : values.entrySet()) {
      json.writeFieldName(keyPrefix + entry.getKey());
      write(entry.getValue(), shape, json);
    }
  }

  static void write(Value value, JsonShape shape, JsonGenerator json) throws IOException {
    PlainJson.write(value, other -> WorkflowSpelling.of(other, shape), json);
  }

  private static String text(JsonContent content) {
    StringWriter out = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      content.writeTo(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  /** JSON's own escapes leave out one control code. */
  private static final class WithDelete extends CharacterEscapes {
    private final int[] codes = standardAsciiEscapesForJSON();

    WithDelete() {
      codes[0x7f] = ESCAPE_STANDARD;
    }

    @Override
    public int[] getEscapeCodesForAscii() {
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int character) {
      return null;
    }
  }

  private interface JsonContent {
    void writeTo(JsonGenerator json) throws IOException;
  }
}
