package dev.sfpc.normalize.state;

import static dev.sfpc.normalize.state.DataFiles.fault;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.sfpc.limits.SizeLimit;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import dev.sfpc.task.Value;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Reads JSON, which may have comments and trailing commas. */
final class JsonData {
  private final SourceFile file;
  private final JsonParser parser;
  private int maps;

  private JsonData(SourceFile file, JsonParser parser) {
    this.file = file;
    this.parser = parser;
  }

  static Datum parse(SourceFile file) {
    String text = DataFiles.withPlainSpaces(file.text());
    try (JsonParser parser = jsonParserOf(text)) {
      if (DataFiles.mayHoldTooMuch(text)) {
        countValues(file, text);
      }
      return new JsonData(file, parser).document();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void countValues(SourceFile file, String text) throws IOException {
    try (JsonParser parser = jsonParserOf(text)) {
      long values = 0;
      for (JsonToken kind = parser.nextToken(); kind != null; kind = parser.nextToken()) {
        if ((kind.isScalarValue() || kind == JsonToken.START_ARRAY)
            && ++values > SizeLimit.MEMBERS.most()) {
          throw new BadInput(SizeLimit.MEMBERS.error(new JsonData(file, parser).token()));
        }
      }
    } catch (JsonProcessingException e) {
      // Reading the values meets the same fault, and says where it is.
    }
  }

  private static JsonParser jsonParserOf(String text) throws IOException {
    return JsonFactory.builder()
        .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
        .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
        .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
        .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
        .build()
        .createParser(text);
  }

  private Datum document() throws IOException {
    try {
      if (parser.nextToken() == null) {
        throw fault(NormalizeMessage.STATE_NOT_A_MAP, new Span(file, 0, 0));
      }
      Datum top = datum(0);
      if (parser.nextToken() != null) {
        throw fault(NormalizeMessage.STATE_NOT_A_MAP, token());
      }
      return top;
    } catch (JsonProcessingException e) {
      JsonLocation where = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
      int offset = offsetOf(where.getCharOffset());
      Span at = new Span(file, offset, offset);
      throw fault(NormalizeMessage.STATE_SYNTAX, at, "JSON", reasonOf(e));
    }
  }

  /** Jackson's message without the parts that speak of Jackson. */
  private static String reasonOf(JsonProcessingException failure) {
    String reason = failure.getOriginalMessage();
    for (String aside : List.of(" (start marker", " (for ", ": enable `", ", from `")) {
      reason = reason.contains(aside) ? reason.substring(0, reason.indexOf(aside)) : reason;
    }
    return reason.replaceAll(" \\(code \\d+[^)]*\\)", "");
  }

  private Datum datum(int depth) throws IOException {
    JsonToken kind = parser.currentToken();
    if (!kind.isStructStart()) {
      return scalar();
    }
    Span at = token();
    // A value may nest as deeply as the objects that hold it.
    SizeLimit.NESTING.check(depth / 2, at);
    if (kind == JsonToken.START_ARRAY) {
      List<Datum> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(datum(depth + 1));
      }
      return new Datum.Items(items, at);
    }
    SizeLimit.OBJECTS.check(++maps, at);
    List<Datum.Field> fields = new ArrayList<>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = parser.currentName();
      int start = offsetOf(parser.currentTokenLocation().getCharOffset());
      int quotes = file.text().startsWith(key, start) ? 0 : 2;
      Span keyAt =
          new Span(file, start, Math.min(file.text().length(), start + key.length() + quotes));
      parser.nextToken();
      fields.add(new Datum.Field(key, keyAt, datum(depth + 1)));
    }
    return new Datum.Fields(fields, at);
  }

  private Datum scalar() throws IOException {
    String text = parser.getText();
    Span at = token();
    Value value =
        switch (parser.currentToken()) {
          case VALUE_TRUE -> Value.Bool.TRUE;
          case VALUE_FALSE -> Value.Bool.FALSE;
          case VALUE_NULL -> Value.Special.NULL;
          case VALUE_STRING -> new Value.Text(text);
          default -> number(at);
        };
    return new Datum.Scalar(value, null, at);
  }

  private Value number(Span at) throws IOException {
    if (parser.currentToken() == JsonToken.VALUE_NUMBER_INT) {
      if (parser.getBigIntegerValue().bitLength() < Long.SIZE) {
        return new Value.Int(parser.getLongValue());
      }
    } else if (Double.isFinite(parser.getDoubleValue())) {
      return Value.number(parser.getDoubleValue());
    }
    throw fault(NormalizeMessage.STATE_UNSUPPORTED, at, "a number this large");
  }

  private Span token() {
    int start = offsetOf(parser.currentTokenLocation().getCharOffset());
    return new Span(
        file, start, Math.max(start, offsetOf(parser.currentLocation().getCharOffset())));
  }

  private int offsetOf(long position) {
    return (int) Math.max(0, Math.min(file.text().length(), position));
  }
}
