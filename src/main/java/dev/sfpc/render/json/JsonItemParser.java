package dev.sfpc.render.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.sfpc.limits.SizeLimit;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Parses JSON as people save it: comments, trailing commas and odd spaces do no harm. */
final class JsonItemParser {
  private static final int LEVELS_AROUND_A_VALUE = 5;
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private final SourceFile file;
  private final JsonParser json;

  private JsonItemParser(SourceFile file, JsonParser json) {
    this.file = file;
    this.json = json;
  }

  static JsonItem parse(SourceFile file) {
    requireWithinLimit(file);
    try (JsonParser json = FACTORY.createParser(withPlainSpaces(file.text()))) {
      return new JsonItemParser(file, json).document();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Counts the values first and keeps none, since too many would fill the memory. */
  private static void requireWithinLimit(SourceFile file) {
    int most = SizeLimit.WORKFLOW_VALUES.most();
    // A value takes a character, and so does its comma or bracket.
    if (file.text().length() < 2L * most) {
      return;
    }
    try (JsonParser json = FACTORY.createParser(withoutOddSpaces(file.text()))) {
      int values = 0;
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if ((token.isScalarValue() || token.isStructStart()) && ++values > most) {
          throw new BadInput(
              SizeLimit.WORKFLOW_VALUES.error(new JsonItemParser(file, json).token()));
        }
      }
    } catch (IOException notJson) {
      // The parse that follows says what is wrong.
    }
  }

  /** Makes no copy of the text, and alters strings too, which does no harm to a count. */
  private static Reader withoutOddSpaces(String text) {
    return new StringReader(text) {
      @Override
      public int read(char[] chars, int offset, int length) throws IOException {
        int count = super.read(chars, offset, length);
        for (int i = offset; i < offset + count; i++) {
          chars[i] = chars[i] > '~' && Character.isSpaceChar(chars[i]) ? ' ' : chars[i];
        }
        return count;
      }
    };
  }

  private JsonItem document() throws IOException {
    try {
      if (json.nextToken() == null) {
        throw new BadInput(ReadMessage.EMPTY.error(new Span(file, 0, 0)));
      }
      JsonItem root = node(0);
      if (json.nextToken() != null) {
        throw new BadInput(ReadMessage.TRAILING_TEXT.error(token()));
      }
      return root;
    } catch (StreamConstraintsException e) {
      throw new BadInput(ReadMessage.TOO_LONG.error(token()));
    } catch (JsonProcessingException e) {
      throw new BadInput(explain(e));
    }
  }

  private JsonItem node(int depth) throws IOException {
    JsonToken token = json.currentToken();
    Span start = token();
    SizeLimit.NESTING.check(depth - LEVELS_AROUND_A_VALUE, start);

    if (token == JsonToken.START_OBJECT) {
      return new JsonItem(token, "", keys(depth), start);
    } else if (token == JsonToken.START_ARRAY) {
      List<JsonItem> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(node(depth + 1));
      }
      return new JsonItem(token, "", List.copyOf(items), start);
    }
    return new JsonItem(token, json.getText(), List.of(), start);
  }

  private List<JsonItem> keys(int depth) throws IOException {
    List<JsonItem> keys = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      Span at = token();
      if (!seen.add(name)) {
        throw new BadInput(ReadMessage.DUPLICATE_KEY.error(at, Printable.of(name)));
      }
      json.nextToken();
      keys.add(new JsonItem(JsonToken.FIELD_NAME, name, List.of(node(depth + 1)), at));
    }
    return List.copyOf(keys);
  }

  private Problem explain(JsonProcessingException failure) {
    String reason = failure.getOriginalMessage();
    if (reason.contains("end-of-input") && !json.getParsingContext().inRoot()) {
      JsonLocation open = json.getParsingContext().startLocation(null);
      Span at = character(file.startOf(open.getLineNr()) + open.getColumnNr() - 1L);
      return ReadMessage.CUT_SHORT.error(
          at, json.getParsingContext().inArray() ? "the list" : "the object");
    }
    Span at = character(failure.getLocation().getCharOffset());
    if (!at.text().isEmpty() && "\u201c\u201d\u2018\u2019".contains(at.text())) {
      return ReadMessage.CURLY_QUOTE.error(at);
    } else if (reason.startsWith("Unrecognized token '")) {
      String text = reason.substring(reason.indexOf('\'') + 1, reason.indexOf("':"));
      int start = file.text().lastIndexOf(text, at.start());
      Span word = start < 0 ? at : character(start);
      return List.of("true", "false", "null").contains(text.toLowerCase(Locale.ROOT))
          ? ReadMessage.WRONG_CASE.error(word, text)
          : ReadMessage.NOT_JSON.error(word, "'" + Printable.of(text) + "' needs double quotes");
    }
    return ReadMessage.NOT_JSON.error(at, Printable.of(withoutJargon(reason)));
  }

  private static String withoutJargon(String reason) {
    String plain =
        reason
            .replaceAll(" \\(code \\d+[^)]*\\)|\\(CTRL-CHAR, (code \\d+)\\)", "$1")
            .replaceAll("(?s)(: enable `| \\(for \\w+ starting at).*", "");
    return plain.substring(0, 1).toLowerCase(Locale.ROOT) + plain.substring(1);
  }

  private Span token() {
    return character(json.currentTokenLocation().getCharOffset());
  }

  private Span character(long offset) {
    int length = file.text().length();
    int start = (int) Math.max(0, Math.min(offset, length));
    return new Span(file, start, Math.min(start + 1, length));
  }

  /** The text with an ASCII space for each other kind of space, except within strings. */
  private static char[] withPlainSpaces(String text) {
    char[] chars = text.toCharArray();
    int i = 0;
    while (i < chars.length) {
      if (chars[i] == '"') {
        for (i++; i < chars.length && chars[i] != '"'; i++) {
          i += chars[i] == '\\' ? 1 : 0;
        }
      } else if (chars[i] == '#' || text.startsWith("//", i)) {
        i = endOf("\n", text, i);
      } else if (text.startsWith("/*", i)) {
        i = endOf("*/", text, i + 2);
      } else if (Character.isSpaceChar(chars[i])) {
        chars[i] = ' ';
      }
      i++;
    }
    return chars;
  }

  private static int endOf(String marker, String text, int from) {
    int found = text.indexOf(marker, from);
    return found < 0 ? text.length() : found + marker.length() - 1;
  }
}
