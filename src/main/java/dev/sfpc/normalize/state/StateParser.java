package dev.sfpc.normalize.state;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.sfpc.limits.Limit;
import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import dev.sfpc.task.Value;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads a state file as JSON if it is named so or is valid JSON, and as YAML otherwise. */
final class StateParser {
  private final SourceFile file;
  private final JsonParser parser;
  private final boolean isYaml;
  // YAML counts code points, and a span counts chars: the last place where both are known.
  private int knownPoints;
  private int knownChars;

  private StateParser(SourceFile file, JsonParser parser, boolean isYaml) {
    this.file = file;
    this.parser = parser;
    this.isYaml = isYaml;
  }

  static Datum parse(SourceFile file) {
    String name = file.name().toLowerCase(Locale.ROOT);
    String text = file.text().stripLeading();
    if (name.endsWith(".json") || text.startsWith("{")) {
      try {
        return parse(file, false);
      } catch (BadInput notJson) {
        if (!name.endsWith(".yaml") && !name.endsWith(".yml")) {
          throw notJson;
        }
      }
    }
    return parse(file, true);
  }

  private static Datum parse(SourceFile file, boolean isYaml) {
    String text = withPlainSpaces(file.text());
    try (JsonParser parser = isYaml ? Yaml.parserOf(text) : jsonParserOf(text)) {
      return new StateParser(file, parser, isYaml).document();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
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

  /** Makes a plain space of each no-break space that stands outside a quoted string. */
  private static String withPlainSpaces(String text) {
    if (text.indexOf('\u00A0') < 0) {
      return text;
    }
    char[] chars = text.toCharArray();
    char quote = 0;
    char last = '\n';
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (quote != 0) {
        i += quote == '"' && c == '\\' ? 1 : 0;
        quote = c == quote || c == '\n' ? 0 : quote;
      } else if (c == '\u00A0') {
        chars[i] = ' ';
      } else if (c != ' ') {
        quote = (c == '"' || c == '\'') && !Character.isLetterOrDigit(last) ? c : 0;
        last = c;
      }
    }
    return new String(chars);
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
      int offset = offsetOf(isYaml ? Yaml.offsetOf(e, where) : where.getCharOffset());
      String reason = isYaml ? Yaml.reasonOf(e) : reasonOf(e);
      Span at = new Span(file, offset, offset);
      throw fault(NormalizeMessage.STATE_SYNTAX, at, isYaml ? "YAML" : "JSON", reason);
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
    Limit.NESTING.check(depth / 2, at);
    if (kind == JsonToken.START_ARRAY) {
      List<Datum> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(datum(depth + 1));
      }
      return new Datum.Items(items, at);
    }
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
    if (isYaml && Yaml.isAlias(parser)) {
      throw fault(NormalizeMessage.STATE_UNSUPPORTED, at, "a YAML alias");
    }
    Value value =
        switch (parser.currentToken()) {
          case VALUE_TRUE -> Value.Bool.TRUE;
          case VALUE_FALSE -> Value.Bool.FALSE;
          case VALUE_NULL -> Value.Special.NULL;
          case VALUE_STRING -> new Value.Text(text);
          case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number(at);
          default -> throw fault(NormalizeMessage.STATE_UNSUPPORTED, at, "binary data");
        };
    return new Datum.Scalar(value, isYaml && at.text().equals(text), at);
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
    String text = file.text();
    if (!isYaml) {
      return (int) Math.max(0, Math.min(text.length(), position));
    }
    for (; knownPoints < position && knownChars < text.length(); knownPoints++) {
      knownChars += Character.charCount(text.codePointAt(knownChars));
    }
    for (; knownPoints > position && knownChars > 0; knownPoints--) {
      knownChars -= Character.charCount(text.codePointBefore(knownChars));
    }
    return knownChars;
  }

  private static BadInput fault(NormalizeMessage message, Span at, Object... arguments) {
    return new BadInput(message.problem(true, at, arguments));
  }
}
