package dev.sfpc.process;

import java.util.ArrayList;
import java.util.List;

/** Splits a command line by a POSIX shell's rules for quotes and backslashes alone. */
public final class ShellWords {
  private static final String ESCAPED_IN_QUOTES = "$`\"\\\n";

  private ShellWords() {}

  /** Throws {@link IllegalArgumentException} if a quote is never closed. */
  public static List<String> split(String text) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean inWord = false;
    char quote = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\\' && i + 1 < text.length() && escapes(quote, text.charAt(i + 1))) {
        if (text.charAt(++i) != '\n') {
          word.append(text.charAt(i));
          inWord = true;
        }
      } else if (quote == 0 ? c == '\'' || c == '"' : c == quote) {
        quote = quote == 0 ? c : 0;
        inWord = true;
      } else if (quote != 0 || !Character.isWhitespace(c)) {
        word.append(c);
        inWord = true;
      } else if (inWord) {
        words.add(word.toString());
        word.setLength(0);
        inWord = false;
      }
    }
    if (quote != 0) {
      throw new IllegalArgumentException("a " + quote + " that is never closed");
    }
    if (inWord) {
      words.add(word.toString());
    }
    return words;
  }

  private static boolean escapes(char quote, char next) {
    return quote == 0 || (quote == '"' && ESCAPED_IN_QUOTES.indexOf(next) >= 0);
  }
}
