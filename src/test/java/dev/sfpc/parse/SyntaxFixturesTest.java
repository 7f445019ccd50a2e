package dev.sfpc.parse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.parse.recovery.SyntaxMessage;
import dev.sfpc.parse.tree.ParsedFile;
import dev.sfpc.source.Message;
import dev.sfpc.source.Sources;
import dev.sfpc.testing.Expectations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class SyntaxFixturesTest {
  private static final String FOLDER = "fixtures/syntax";

  @TestFactory
  Stream<DynamicTest> eachFileGivesItsTreeOrItsErrors() {
    return Expectations.each(
        FOLDER,
        ".sfp",
        ".tree",
        input -> {
          ParsedFile parsed = Parser.parse(Sources.read(input), ParseOptions.DEFAULT);
          return Expectations.text(parsed.warnings()) + ParsedTrees.print(parsed);
        });
  }

  @Test
  void everyMessageHasAFixture() throws IOException {
    StringBuilder expected = new StringBuilder();
    for (String suffix : List.of(".err", ".tree")) {
      for (Path file : Expectations.inputs(FOLDER, suffix)) {
        expected.append(Files.readString(file));
      }
    }
    assertThat(
            Stream.<Message>concat(
                Stream.of(SyntaxMessage.values()), Stream.of(ParseMessage.values())))
        .filteredOn(message -> message != ParseMessage.MORE) // ParserTest makes its input.
        .allMatch(message -> patternOf(message).matcher(expected).find());
  }

  private static Pattern patternOf(Message message) {
    return Pattern.compile(
        Stream.of(message.template().split("%\\d*[sdX]"))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*")));
  }
}
