package dev.sfpc.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextMateGrammarTest {
  private static final Pattern KEYWORD = Pattern.compile("'(#?[a-z]{2,})'");

  @ParameterizedTest
  @ValueSource(strings = {"grammar/Classic.g4", "grammar/Typed.g4"})
  void coloursEveryKeywordOf(String grammar) throws IOException {
    List<Pattern> patterns = new ArrayList<>();
    String json = Files.readString(Path.of("src/dist/share/vscode/sfp.tmLanguage.json"));
    for (JsonElement rule :
        JsonParser.parseString(json).getAsJsonObject().getAsJsonArray("patterns")) {
      JsonObject fields = rule.getAsJsonObject();
      if (fields.has("match")) {
        patterns.add(Pattern.compile(fields.get("match").getAsString()));
      }
    }
    Predicate<String> isColoured =
        text -> patterns.stream().anyMatch(pattern -> pattern.matcher(text).lookingAt());
    assertThat(
            KEYWORD
                .matcher(Files.readString(Path.of(grammar)))
                .results()
                .map(word -> word.group(1)))
        .isNotEmpty()
        .allMatch(word -> isColoured.test(word + " x") || isColoured.test(word + "("));
    assertThat(List.of("format x", "state = 1", "sub-total x", "count > 1")).noneMatch(isColoured);
  }
}
