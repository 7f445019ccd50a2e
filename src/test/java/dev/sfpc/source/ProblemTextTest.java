package dev.sfpc.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ProblemTextTest {
  private static Problem at(SourceFile file, String part) {
    int start = file.text().indexOf(part);
    Span span = new Span(file, start, start + part.length());
    return new Problem(Problem.Gravity.ERROR, span, "wrong", List.of());
  }

  private static List<String> lines(String text, String part) {
    return ProblemText.of(at(Sources.of("f", text), part), false).lines().toList();
  }

  @Test
  void showsThePlaceTheLineTheIncludesAndTheHints() {
    SourceFile outer = Sources.of("task.sfp", "\ninclude \"model.sfp\"");
    SourceFile inner = new SourceFile("model.sfp", "a\nb = cc\n", at(outer, "include").at());
    assertThat(ProblemText.of(at(inner, "cc").withHint("try d"), false))
        .isEqualTo(
            """
            model.sfp:2:5: error: wrong
              2 | b = cc
                |     ^^
              included from task.sfp:2
              try d\
            """);
  }

  @Test
  void keepsTheCaretUnderItsTextPastTabsControlsAndWideCharacters() {
    assertThat(lines("\t\u001b日 x", "x"))
        .containsExactly("f:1:5: error: wrong", "  1 |   \\u001b日 x", "    |            ^");
  }

  @Test
  void showsOnlyTheNeighbourhoodInALongLine() {
    List<String> lines = lines("😀".repeat(9_999) + "-x" + "😀".repeat(9_999), "x");
    assertThat(lines.get(1)).startsWith("  1 | ...😀").endsWith("😀...").hasSizeLessThan(200);
  }

  @Test
  void underlinesOnlyTheFirstLineOfASpan() {
    assertThat(lines("a {\n}", "{\n}")).endsWith("  1 | a {", "    |   ^");
  }

  @Test
  void usesColourOnlyWhenAsked() {
    Problem problem = new Problem(Problem.Gravity.WARNING, null, "odd", List.of());
    assertThat(ProblemText.of(problem, false)).isEqualTo("sfpc: warning: odd");
    assertThat(ProblemText.of(problem, true)).contains("\u001b[1;33mwarning:\u001b[0m");
  }
}
