package dev.sfpc.translators.lifted.syntax;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Hands out names as close to the user's as PDDL allows. They differ in more than case. */
public final class PddlNames {
  private static final int LONGEST = 80;

  /** The words that Fast Downward, VAL or PDDL4J does not take as a name. */
  private static final Set<String> RESERVED =
      Set.of(
          """
          after all always always-within and assign at at-most-once before between decrease define
          domain duration either end exists forall hold-after hold-before hold-between hold-during
          imply impossible increase is-violated maximize minimize name not number object or over preference
          problem scale-down scale-up sometime sometime-after sometime-before start supply-demand
          total-cost total-time when within"""
              .split("\\s"));

  /** For each name in use, in lower case, the number of its last variant. */
  private final Map<String, Integer> variants = new HashMap<>();

  /** The {@link #identifier} of the first choice that is free, or else a numbered last one. */
  public String claim(String... choices) {
    String name = "";
    for (String choice : choices) {
      name = identifier(choice);
      if (take(name)) {
        return name;
      }
    }
    String key = name.toLowerCase(Locale.ROOT);
    String numbered;
    do {
      numbered = name + "-" + variants.merge(key, 1, Integer::sum);
    } while (!take(numbered));
    return numbered;
  }

  /** The text's letters, digits, underscores and dashes, with a dash for each run of others. */
  public static String identifier(String text) {
    StringBuilder out = new StringBuilder();
    boolean gap = false;
    for (int i = 0; i < text.length() && out.length() < LONGEST; i++) {
      char c = text.charAt(i);
      boolean kept = c < 128 && (Character.isLetterOrDigit(c) || c == '_' || c == '-');
      if (kept) {
        out.append(gap && !out.isEmpty() ? "-" : "").append(c);
      }
      gap = !kept;
    }
    return !out.isEmpty() && Character.isLetter(out.charAt(0)) ? out.toString() : "x" + out;
  }

  private boolean take(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    return !RESERVED.contains(key) && variants.putIfAbsent(key, 1) == null;
  }
}
