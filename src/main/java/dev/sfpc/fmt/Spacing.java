package dev.sfpc.fmt;

import dev.sfpc.parse.syntax.RuleToken;
import java.util.Set;

/** Says where a space stands between two tokens on one line. */
final class Spacing {
  private static final Set<String> NONE_BEFORE = Set.of(",", ";", "%", ".", ")", "]");
  private static final Set<String> NONE_AFTER = Set.of(".", "(", "[", "!");
  private static final Set<String> RULES_WITH_ARGUMENTS =
      Set.of("parameters", "aggregate", "change", "index", "schemas");

  /** A longer number may fit 64 bits only with its sign. */
  private static final int LONGEST_SPLIT_NUMBER = 19;

  private Spacing() {}

  static boolean parts(RuleToken left, RuleToken right) {
    if (NONE_BEFORE.contains(right.text()) || NONE_AFTER.contains(left.text())) {
      return false;
    } else if (right.is("(") || right.is("[")) {
      boolean takesArguments = left.is("total", "claim") || left.is("different", "claim");
      if (takesArguments || RULES_WITH_ARGUMENTS.contains(right.rule())) {
        return false;
      }
    } else if (right.is(":")) {
      return right.rule().equals("claim");
    }
    return !left.is(":", "claim") && !left.is("*", "type") && !left.is("]", "type");
  }

  /** The classic lexer takes the {@code -1} of {@code n-1} for one token. */
  static String spelling(RuleToken token) {
    String text = token.text();
    boolean subtracts = token.rule().equals("step") && text.length() > 1;
    return subtracts && text.length() <= LONGEST_SPLIT_NUMBER ? "- " + text.substring(1) : text;
  }
}
