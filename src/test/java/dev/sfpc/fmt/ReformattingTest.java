package dev.sfpc.fmt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.parse.Parser;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Sources;
import dev.sfpc.testing.Expectations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReformattingTest {
  @TestFactory
  Stream<DynamicTest> fixtures() {
    return Expectations.each(
        "fixtures/formatting",
        ".sfp",
        ".formatted",
        file -> Reformatting.of(Sources.read(file), null));
  }

  @Test
  void changesOnlySpaceAndOnlyOnce() throws IOException {
    int formatted = 0;
    for (Path path : sourcesUnder("fixtures")) {
      SourceFile file;
      try {
        file = Sources.read(path);
        if (!Parser.alone(file, null).errors().isEmpty()
            || path.endsWith("dialect-would-change.sfp")) {
          continue;
        }
      } catch (BadInput refused) {
        continue;
      }
      String once = Reformatting.of(file, null);
      assertThat(withoutSpace(once)).as("%s", path).isEqualTo(withoutSpace(file.text()));
      assertThat(Reformatting.of(Sources.of("again", once), null)).as("%s", path).isEqualTo(once);
      formatted++;
    }
    assertThat(formatted).isGreaterThan(100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"examples", "ansible", "kubernetes", "live-upgrade", "objects", "state"})
  void theExamplesAreFormatted(String folder) throws IOException {
    assertThat(sourcesUnder("fixtures/" + folder))
        .isNotEmpty()
        .map(Sources::read)
        .allSatisfy(
            file -> assertThat(Reformatting.of(file, null)).as(file.name()).isEqualTo(file.text()));
  }

  @Test
  void tellsTreesApartByAllButPosition() {
    assertThat(SyntaxEquality.holds(tree("a { x = 1 }"), tree("\na{x=1}"))).isTrue();
    for (String other :
        List.of("a { x = 2 }", "a { y = 1 }", "a { x = b }", "a { final x = 1 }", "a")) {
      assertThat(SyntaxEquality.holds(tree("a { x = 1 }"), tree(other))).as(other).isFalse();
    }
  }

  private static List<Statement> tree(String text) {
    return Parser.alone(Sources.of("input", text), null).whole().statements();
  }

  private static List<Path> sourcesUnder(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(folder))) {
      return files.filter(file -> file.toString().endsWith(".sfp")).sorted().toList();
    }
  }

  private static String withoutSpace(String text) {
    return text.replaceAll("[\\s\\p{Zs}\\u200B\\uFEFF]", "");
  }
}
