package dev.sfpc.parse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.Diagnostic;
import dev.sfpc.Document;
import dev.sfpc.Formatter;
import dev.sfpc.Input;
import dev.sfpc.InputException;
import dev.sfpc.LoadOptions;
import dev.sfpc.Outcome;
import dev.sfpc.PlanOptions;
import dev.sfpc.Specification;
import dev.sfpc.Task;
import dev.sfpc.testing.Expectations;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the examples of the language reference. An {@code sfp} block is the file that its first line
 * names; a block marked {@code text VERB FILES} is what comes of those files.
 */
class LanguagePageTest {

  private static final Pattern EXAMPLE = Pattern.compile("(?s)```sfp\n(// (\\S+)\n.*?)```");
  private static final Pattern RESULT = Pattern.compile("(?s)(```text (\\w+) ([^\n]+)\n).*?```");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"docs/language.md", "docs/typed.md"})
  void everyExampleGivesTheResultThatThePageShows(Path path) throws IOException {
    String page = Files.readString(path);
    Set<String> unused = new HashSet<>();
    for (Matcher example = EXAMPLE.matcher(page); example.find(); ) {
      Files.writeString(folder.resolve(example.group(2)), example.group(1));
      unused.add(example.group(2));
      assertThat(Formatter.format(Input.text("example", example.group(1)), LoadOptions.defaults()))
          .isEqualTo(example.group(1));
    }
    assertThat(unused).hasSize(page.split("```sfp", -1).length - 1);
    unused.removeIf(name -> page.contains("include \"" + name + "\""));

    StringBuilder actual = new StringBuilder();
    Matcher result = RESULT.matcher(page);
    while (result.find()) {
      List<Input> inputs = new ArrayList<>();
      for (String name : result.group(3).split(" ")) {
        inputs.add(Input.file(folder.resolve(name)));
        unused.remove(name);
      }
      String shown = run(result.group(2), inputs).replace(folder + File.separator, "").strip();
      result.appendReplacement(actual, "$1" + Matcher.quoteReplacement(shown) + "\n```");
    }
    assertThat(unused).isEmpty();
    Expectations.check(path, result.appendTail(actual).toString());
  }

  private static String run(String verb, List<Input> inputs) throws IOException {
    LoadOptions options = LoadOptions.defaults();
    try {
      return switch (verb) {
        case "plan", "repair" -> plan(Task.load(inputs, options.withRepair(verb.equals("repair"))));
        case "check" -> lines(Task.check(inputs, options));
        case "state" -> {
          ByteArrayOutputStream out = new ByteArrayOutputStream();
          Specification.load(inputs.get(0), options).state().write(Document.Notation.YAML, out);
          yield out.toString(UTF_8);
        }
        default -> throw new IllegalArgumentException(verb);
      };
    } catch (InputException e) {
      return lines(e.diagnostics());
    }
  }

  private static String plan(Task task) {
    assertThat(task.warnings()).map(Diagnostic::toString).isEmpty();
    Outcome outcome = task.plan(PlanOptions.defaults().withOptimal(true));
    assertThat(outcome).isNotInstanceOf(Outcome.GaveUp.class);
    return outcome instanceof Outcome.Planned planned
        ? lines(planned.workflow().steps())
        : "no plan";
  }

  private static String lines(List<?> items) {
    return items.stream().map(Object::toString).collect(Collectors.joining("\n"));
  }
}
