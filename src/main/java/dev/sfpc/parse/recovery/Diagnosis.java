package dev.sfpc.parse.recovery;

import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.source.Problem;
import dev.sfpc.source.Span;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** Names the likeliest cause of a mistake. */
final class Diagnosis {
  private static final String CURLY_QUOTES = "“”„‟‘’‚«»";
  private static final int LONGEST_QUOTED = 40;

  private Diagnosis() {}

  static Problem of(Mistake mistake) {
    return character(mistake.found())
        .or(() -> Misspelling.ofCase(mistake))
        .or(() -> missingSemicolon(mistake))
        .or(() -> Misspelling.ofLetters(mistake))
        .or(() -> WorkingForms.of(mistake).map(hint -> expected(mistake).withHint(hint)))
        .or(() -> Advice.on(mistake).map(advice -> advised(mistake, advice)))
        .orElseGet(() -> expected(mistake));
  }

  private static Optional<Problem> character(Span found) {
    if (found.start() == found.end()) {
      return Optional.empty();
    }
    int c = found.file().text().codePointAt(found.start());
    String shown = Character.toString(c);
    Span at = new Span(found.file(), found.start(), found.start() + shown.length());
    if (CURLY_QUOTES.indexOf(c) >= 0) {
      return Optional.of(SyntaxMessage.CURLY_QUOTE.error(at, shown));
    } else if (c == '`' && found.text().length() == 1) {
      return Optional.of(
          SyntaxMessage.BAD_BACKTICKS
              .error(at)
              .withHint("a name is not empty, and stays on its line; in it, write \\` and \\\\"));
    } else if (c == '\'') {
      return Optional.of(SyntaxMessage.SINGLE_QUOTE.error(at));
    } else if (c >= 0x80 && Character.isLetterOrDigit(c)) {
      return Optional.of(
          SyntaxMessage.NAME_CHARACTER
              .error(at, shown)
              .withHint("write such a name between backticks, as in `café`"));
    } else if (c >= 0x7F || (c < ' ' && c != '\n')) {
      String name = Objects.requireNonNullElse(Character.getName(c), "unassigned");
      return Optional.of(
          SyntaxMessage.STRAY_CHARACTER.error(at, shown, c, name.toLowerCase(Locale.ROOT)));
    }
    return Optional.empty();
  }

  private static Optional<Problem> missingSemicolon(Mistake mistake) {
    String found = mistake.found().text();
    boolean atEnd = mistake.followsLineBreak() || found.isEmpty() || "})".contains(found);
    return mistake.expectsSemicolon() && atEnd && !found.equals("{")
        ? Optional.of(SyntaxMessage.MISSING_SEMICOLON.error(endOf(mistake.before())))
        : Optional.empty();
  }

  private static Problem advised(Mistake mistake, Advice advice) {
    Span found = mistake.found();
    SourceDialect dialect = mistake.dialect();
    Problem problem =
        advice.isForeign()
            ? SyntaxMessage.OTHER_DIALECT.error(
                new Span(found.file(), mistake.before().start(), found.end()),
                dialect.other().word(),
                dialect.word())
            : expected(mistake);
    return problem.withHint(advice.hint());
  }

  /** Where something is missing at the end of a line, the next line is not to blame. */
  private static Problem expected(Mistake mistake) {
    Span found = mistake.found();
    boolean isMissing =
        !mistake.startsStatement() && (found.start() == found.end() || mistake.followsLineBreak());
    boolean nextLineGoesOn =
        mistake.dialect() == SourceDialect.TYPED && found.start() < found.end();
    return SyntaxMessage.EXPECTED.error(
        isMissing && !nextLineGoesOn ? endOf(mistake.before()) : found,
        mistake.expected(),
        describe(found));
  }

  private static Span endOf(Span span) {
    return new Span(span.file(), span.end(), span.end());
  }

  private static String describe(Span token) {
    String text = token.text();
    if (token.start() == token.file().text().length()) {
      return "the end of the file";
    } else if (text.isBlank()) {
      return text.isEmpty() ? "the end of the statement" : "the end of the line";
    } else if (text.endsWith("\"")) {
      return "a string";
    }
    return "'"
        + (text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text)
        + "'";
  }
}
