package dev.sfpc.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.parse.ParseOptions;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.util.Ranges;

/** Asks the language server everything about a text, for the fuzzer. */
public final class EditorProbe {
  private static final int POSITIONS = 3;

  private EditorProbe() {}

  public static void askAbout(String text) {
    OpenFile file = OpenFile.of("untitled:input", text);
    OpenFiles files = new OpenFiles(ParseOptions.DEFAULT);
    files.put(file);
    Findings.of(file, files);
    Answers answers = new Answers(file, files);
    checkNesting(answers.outline());
    Random random = new Random(text.hashCode());
    for (int i = 0; i < POSITIONS; i++) {
      Position position = Positions.of(file.source(), random.nextInt(file.text().length() + 1));
      answers.hover(position);
      answers.definition(position);
      answers.completions(position);
    }
  }

  /** VS Code drops a whole outline in which a name lies outside its definition. */
  private static void checkNesting(List<DocumentSymbol> symbols) {
    for (DocumentSymbol symbol : symbols) {
      assertThat(Ranges.containsRange(symbol.getRange(), symbol.getSelectionRange())).isTrue();
      checkNesting(Objects.requireNonNullElse(symbol.getChildren(), List.of()));
    }
  }
}
