package dev.sfpc.normalize;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.normalize.model.NormalizeMessage;
import dev.sfpc.normalize.print.PrintNotation;
import dev.sfpc.normalize.print.Printout;
import dev.sfpc.normalize.print.Printouts;
import dev.sfpc.normalize.state.InitialData;
import dev.sfpc.parse.ParseOptions;
import dev.sfpc.parse.Parser;
import dev.sfpc.parse.tree.ParsedFile;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Sources;
import dev.sfpc.testing.Exhaustive;
import dev.sfpc.testing.Expectations;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/**
 * The meaning of the language, as data. Beside {@code NAME.sfp} may stand a goal file {@code
 * NAME.goal}, and a state file {@code NAME.state.json} or {@code NAME.state.yaml}.
 */
class LanguageFixturesTest {
  private static final String FOLDER = "fixtures/language/";

  @TestFactory
  Stream<DynamicTest> tasks() {
    return Stream.of("classic", "typed", "two-files", "state")
        .flatMap(
            folder ->
                Expectations.each(
                    FOLDER + folder,
                    ".sfp",
                    ".task",
                    input -> {
                      Normalized result = Normalizer.task(parse(input), stateBeside(input));
                      return Expectations.text(result.warnings()) + TaskText.of(result.task());
                    }));
  }

  /** Tasks that are easy to misread, each with its warnings and a cheapest plan. */
  @TestFactory
  Stream<DynamicTest> answers() {
    return Expectations.each(
        FOLDER + "meaning",
        ".sfp",
        ".answer",
        input -> {
          Normalized result = Normalizer.task(parse(input), stateBeside(input));
          return Expectations.text(result.warnings())
              + Exhaustive.cheapestPlan(result.task())
                  .map(plan -> "cost " + Exhaustive.cost(result.task(), plan) + ": " + plan)
                  .orElse("no plan")
              + "\n";
        });
  }

  @TestFactory
  Stream<DynamicTest> checks() {
    return Expectations.each(
        FOLDER + "check",
        ".sfp",
        ".types",
        input -> {
          List<ParsedFile> files = parse(input);
          return Expectations.text(Normalizer.task(files, InitialData.NONE, true).warnings())
              + String.join("\n", Printouts.types(files.get(0), false))
              + "\n";
        });
  }

  @TestFactory
  Stream<DynamicTest> json() {
    return Expectations.each(
        FOLDER + "json",
        ".sfp",
        ".json",
        input -> {
          boolean wholeFile = input.toString().endsWith("whole-file.sfp");
          return printed(
              Printouts.json(parse(input).get(0), List.of(), wholeFile), PrintNotation.PRETTY);
        });
  }

  @Test
  void everyDiagnosticHasAFixture() throws IOException {
    StringBuilder expected = new StringBuilder();
    try (Stream<Path> files = Files.walk(Path.of(FOLDER))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        expected.append(Files.readString(file));
      }
    }
    // The first needs two runs of the parser, and the second fifty errors.
    Set<NormalizeMessage> testedInCode =
        Set.of(NormalizeMessage.TWO_DIALECTS, NormalizeMessage.MORE_PROBLEMS);
    assertThat(NormalizeMessage.values())
        .filteredOn(message -> !testedInCode.contains(message))
        .filteredOn(message -> !patternOf(message).matcher(expected).find())
        .isEmpty();
  }

  static String printed(Printout document, PrintNotation notation) throws IOException {
    StringWriter out = new StringWriter();
    document.write(out, notation);
    return out.toString();
  }

  private static Pattern patternOf(NormalizeMessage message) {
    return Pattern.compile(
        Stream.of(message.template().split("%(\\d\\$)?[sd]"))
            .map(Pattern::quote)
            .collect(Collectors.joining(".+", "(error|warning): ", "")));
  }

  private static List<ParsedFile> parse(Path input) {
    List<SourceFile> files =
        Stream.of(input, beside(input, ".goal")).filter(Files::exists).map(Sources::read).toList();
    return Parser.parse(files, ParseOptions.DEFAULT);
  }

  private static SourceFile stateBeside(Path input) {
    return Stream.of(beside(input, ".state.json"), beside(input, ".state.yaml"))
        .filter(Files::exists)
        .map(Sources::read)
        .findFirst()
        .orElse(null);
  }

  private static Path beside(Path input, String suffix) {
    return input.resolveSibling(input.getFileName().toString().replace(".sfp", suffix));
  }
}
