package dev.sfpc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual, a page at a time, in a folder with a copy of {@code fixtures}.
 *
 * <p>In a {@code console} block, a line that starts with {@code $} is a command, and the lines
 * after it are its output on both streams. A line {@code ...} stands for any lines, and {@code ...}
 * within a line for any text. A command that shows no output must succeed. A block whose fence says
 * {@code title="NAME"} is saved as that file.
 */
class ManualIT {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```([^\n]*)\n(.*?)^```$");
  private static final Pattern TITLE = Pattern.compile("title=\"(.+)\"");
  private static final Pattern COMMAND = Pattern.compile("(?m)^\\$ ((?:.*\\\\\n)*.*)\n");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");
  private static final String END = "@@status ";

  private static final String LIKE_A_CHECKOUT =
      """
      cp -R "$PROJECT/fixtures" .
      ln -s "$INSTALLATION/bin/sfpc" sfpc
      ln -s "$INSTALLATION/lib" target
      trap "rm '$PWD/sfpc' '$PWD/target'" EXIT
      """;

  private record Shown(String command, String output) {}

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      List<Path> pages = docs.filter(page -> page.toString().endsWith(".md")).sorted().toList();
      return Stream.concat(
          Stream.of(Path.of("README.md"), Path.of("CHANGELOG.md")), pages.stream());
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsPrintWhatIsShown(Path page, @TempDir Path folder) throws Exception {
    StringBuilder script = new StringBuilder(LIKE_A_CHECKOUT);
    List<Shown> shown = new ArrayList<>();
    for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
      Matcher title = TITLE.matcher(block.group(1));
      if (title.find()) {
        script.append(
            "mkdir -p \"$(dirname %1$s)\"; cat >%1$s <<'@@'\n%2$s@@\n"
                .formatted(title.group(1), block.group(2)));
      } else if (block.group(1).equals("console")) {
        for (Shown one : commands(block.group(2))) {
          shown.add(one);
          // The status is put back, for a next command that shows it.
          script.append(one.command()).append("\n_s=$?; echo " + END + "$_s; (exit $_s)\n");
        }
      }
    }
    Matcher ran =
        Pattern.compile("(?s)(.*?)" + END + "(\\d+)\n")
            .matcher(Shell.run(folder, script + "true\n"));
    SoftAssertions softly = new SoftAssertions();
    for (Shown one : shown) {
      assertThat(ran.find()).as(one.command()).isTrue();
      softly.assertThat(ran.group(1)).as(one.command()).matches(pattern(one.output()));
      if (one.output().isEmpty()) {
        softly.assertThat(ran.group(2)).as("the status of %s", one.command()).isEqualTo("0");
      }
    }
    softly.assertAll();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    for (Matcher link = LINK.matcher(prose(page).replaceAll("`[^`\n]*`", "")); link.find(); ) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target)).as("the headings of %s", target).contains(link.group(2));
      }
    }
  }

  private static String prose(Path page) throws IOException {
    return BLOCK.matcher(Files.readString(page)).replaceAll("");
  }

  private static List<String> anchors(Path page) throws IOException {
    return prose(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(heading -> heading.replaceAll("[^\\w -]", "").strip().replace(' ', '-'))
        .map(anchor -> anchor.toLowerCase(Locale.ROOT))
        .toList();
  }

  private static List<Shown> commands(String block) {
    String[] outputs = COMMAND.split(block, -1);
    List<Shown> shown = new ArrayList<>();
    for (Matcher command = COMMAND.matcher(block); command.find(); ) {
      shown.add(new Shown(command.group(1), outputs[shown.size() + 1]));
    }
    assertThat(shown).as("commands in:%n%s", block).isNotEmpty();
    return shown;
  }

  private static String pattern(String output) {
    return output.stripTrailing().lines().map(ManualIT::linePattern).collect(Collectors.joining())
        + "\n*";
  }

  private static String linePattern(String line) {
    return line.strip().equals("...")
        ? "(?s:.*?)(?m:^|\\z)"
        : Pattern.quote(line.stripTrailing()).replace("...", "\\E.*\\Q") + " *(?:\n|\\z)";
  }
}
