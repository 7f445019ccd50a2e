package dev.sfpc.normalize.state;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** All that is particular to the YAML library, which is slow to load and seldom needed. */
final class Yaml {
  private Yaml() {}

  static JsonParser parserOf(String text) throws IOException {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    return YAMLFactory.builder()
        .loaderOptions(options)
        .enable(YAMLParser.Feature.EMPTY_STRING_AS_NULL)
        .build()
        .createParser(text);
  }

  static boolean isAlias(JsonParser parser) {
    return ((YAMLParser) parser).isCurrentAlias();
  }

  /** Where the fault is, in code points. */
  static long offsetOf(JsonProcessingException failure, JsonLocation lastToken) {
    return failure.getCause() instanceof MarkedYAMLException marked
            && marked.getProblemMark() != null
        ? marked.getProblemMark().getIndex()
        : lastToken.getCharOffset();
  }

  static String reasonOf(JsonProcessingException failure) {
    return failure.getCause() instanceof MarkedYAMLException marked
        ? marked.getProblem()
        : failure.getOriginalMessage();
  }
}
