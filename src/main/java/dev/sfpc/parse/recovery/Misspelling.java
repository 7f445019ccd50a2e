package dev.sfpc.parse.recovery;

import dev.sfpc.source.Problem;
import dev.sfpc.source.Span;
import dev.sfpc.source.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A word near a mistake that was meant to be a keyword. It parses as a name, so the grammar often
 * fails only on a later token, or inside the block that follows.
 *
 * @param keywords those that could stand in its place
 */
record Misspelling(Span word, List<String> keywords) {
  private static final Pattern WORD = Pattern.compile("#?[A-Za-z][\\w.-]*");
  private static final int SHORTEST_GUESSED = 4;
  private static final List<String> DIRECTIVES = List.of("#always", "#include", "#sometime");
  private static final List<String> OF_REQUIREMENTS =
      List.of("always", "global", "goal", "sometime");
  private static final List<String> WITHIN_STATEMENTS =
      List.of(
          ("add areall as constraint either extends has in is isa isnot isnt isref isset not"
                  + " procedure remove state sub then within")
              .split(" "));

  static Optional<Problem> ofCase(Mistake mistake) {
    for (Misspelling suspect : suspects(mistake)) {
      String written = suspect.word.text();
      for (String keyword : suspect.keywords) {
        if (keyword.equalsIgnoreCase(written)) {
          return Optional.of(SyntaxMessage.KEYWORD_CASE.error(suspect.word, written, keyword));
        }
      }
    }
    return Optional.empty();
  }

  static Optional<Problem> ofLetters(Mistake mistake) {
    for (Misspelling suspect : suspects(mistake)) {
      String written = suspect.word.text();
      if (written.length() >= SHORTEST_GUESSED
          && Suggestions.closest(written, suspect.keywords).isPresent()) {
        Problem problem = SyntaxMessage.KEYWORD_SPELLING.error(suspect.word, written);
        return Optional.of(Suggestions.hinted(problem, written, suspect.keywords));
      }
    }
    return Optional.empty();
  }

  private static List<Misspelling> suspects(Mistake mistake) {
    List<Misspelling> suspects = new ArrayList<>();
    List<Span> words = leadingWords(mistake);
    // The first word is in doubt only if nothing but words has been made of the statement.
    if (!words.isEmpty() && words.get(words.size() - 1).end() >= mistake.before().end()) {
      suspects.add(new Misspelling(words.get(0), mistake.block().openers()));
      suspects.add(new Misspelling(words.get(0), DIRECTIVES));
      if (words.size() > 1) {
        suspects.add(new Misspelling(words.get(1), WITHIN_STATEMENTS));
      }
    }
    if (!mistake.startsStatement() && !mistake.followsLineBreak()) {
      suspects.add(new Misspelling(mistake.found(), WITHIN_STATEMENTS));
    }
    if (mistake.owner() != null && mistake.block() == Block.MEMBERS) {
      suspects.add(new Misspelling(mistake.owner(), OF_REQUIREMENTS));
    }
    return suspects.stream()
        .filter(suspect -> !mistake.keywords().contains(suspect.word.text()))
        .map(
            suspect ->
                new Misspelling(
                    suspect.word,
                    suspect.keywords.stream().filter(mistake.keywords()::contains).toList()))
        .toList();
  }

  /** The words that the statement starts with, up to the token that does not fit. */
  private static List<Span> leadingWords(Mistake mistake) {
    Span whole = mistake.startsStatement() ? mistake.found() : mistake.before();
    String text = whole.file().text();
    int end = Math.min(whole.end(), whole.start() + Mistake.REACH);
    List<Span> words = new ArrayList<>();
    int at = whole.start();
    Matcher word = WORD.matcher(text);
    while (word.region(at, end).lookingAt()) {
      words.add(new Span(whole.file(), at, word.end()));
      at = word.end();
      while (at < end && text.charAt(at) <= ' ') {
        at++;
      }
    }
    return words;
  }
}
