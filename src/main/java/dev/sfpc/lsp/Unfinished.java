package dev.sfpc.lsp;

import dev.sfpc.parse.syntax.RuleToken;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.source.SourceFile;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A text that is being typed, and the ways to finish it so that the parser keeps its statements.
 */
record Unfinished(String text, List<RuleToken> tokens) {
  private static final List<String> AFTER_THE_NAME = List.of("", ";", " = 0;", " as x");
  private static final List<String> AFTER_THE_STATEMENT = List.of("", " { }", ";", " then x = 0;");

  static Unfinished of(String text, SourceDialect dialect) {
    return new Unfinished(text, RuleToken.unparsedIn(new SourceFile("", text, null), dialect));
  }

  /** The text with every block closed at its end. */
  String closed() {
    return text + missing("{", "}").replace("}", "\n}");
  }

  /**
   * Guesses at a whole statement around the name that ends at {@code end}, the likeliest first.
   * Within a comment or a string there are none.
   */
  Stream<String> completionsAfter(int end) {
    int name =
        IntStream.range(0, tokens.size())
            .filter(i -> tokens.get(i).end() >= end)
            .findFirst()
            .orElse(-1);
    if (name < 0 || tokens.get(name).start() >= end || !startsName(tokens.get(name).text())) {
      return Stream.empty();
    }
    int lineEnd = (text + "\n").indexOf('\n', end);
    int last = name;
    while (last + 1 < tokens.size()
        && tokens.get(last + 1).end() <= lineEnd
        && !tokens.get(last + 1).is("}")) {
      last++;
    }
    int statementEnd = tokens.get(last).end();
    String middle = text.substring(end, statementEnd) + missing("[", "]") + missing("(", ")");
    String rest = missing("{", "}") + text.substring(statementEnd);
    return AFTER_THE_STATEMENT.stream()
        .flatMap(tail -> AFTER_THE_NAME.stream().map(suffix -> suffix + middle + tail))
        .map(finish -> text.substring(0, end) + finish + rest);
  }

  private static boolean startsName(String token) {
    return !token.startsWith("\"") && !token.startsWith("r\"") && !token.startsWith("/*");
  }

  private String missing(String opener, String closer) {
    int open = 0;
    for (RuleToken token : tokens) {
      open += token.is(opener) ? 1 : token.is(closer) ? -1 : 0;
    }
    return closer.repeat(Math.max(0, open));
  }
}
