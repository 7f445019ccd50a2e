package dev.sfpc.translators.fdr;

import java.util.HashMap;
import java.util.Map;

/** Hands out names that stay distinct whatever a planner does to their case and punctuation. */
public final class Names {
  private static final int LONGEST = 120;
  private static final String KEPT_PUNCTUATION = "._-[]=<>+/ ";

  /** For each identifier in use, the number of its last variant. */
  private final Map<String, Integer> variants = new HashMap<>();

  /** A {@link #plain} form of the text whose {@link #identifier} no earlier name has. */
  public String claim(String text) {
    String wanted = plain(text);
    String key = identifier(wanted);
    Integer last = variants.putIfAbsent(key, 1);
    if (last == null) {
      return wanted;
    }
    String name;
    do {
      last++;
      name = wanted + " variant " + last;
    } while (variants.putIfAbsent(identifier(name), 1) != null);
    variants.put(key, last);
    return name;
  }

  /** The text as a short line of ASCII that cannot be mistaken for the syntax of SAS or a plan. */
  public static String plain(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length() && out.length() < LONGEST; i++) {
      char c = text.charAt(i);
      if (c != '"') {
        out.append(isLetterOrDigit(c) || KEPT_PUNCTUATION.indexOf(c) >= 0 ? c : '_');
      }
    }
    String plain = out.toString().strip();
    return plain.isEmpty() ? "_" : plain;
  }

  /**
   * The PDDL form of a name: its words in lower case, joined by underscores. It starts with a
   * letter, and has an underscore, as no keyword of PDDL has. An identifier is its own identifier.
   */
  public static String identifier(String name) {
    StringBuilder out = new StringBuilder();
    boolean gap = false;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (isLetterOrDigit(c)) {
        out.append(gap && !out.isEmpty() ? "_" : "").append(Character.toLowerCase(c));
      }
      gap = !isLetterOrDigit(c);
    }
    if (out.isEmpty()) {
      return "x_x";
    }
    return out.indexOf("_") < 0 || out.charAt(0) <= '9' ? "x_" + out : out.toString();
  }

  private static boolean isLetterOrDigit(char c) {
    return c < 128 && Character.isLetterOrDigit(c);
  }
}
