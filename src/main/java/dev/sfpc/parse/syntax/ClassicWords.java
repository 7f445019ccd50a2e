package dev.sfpc.parse.syntax;

import dev.sfpc.parse.generated.ClassicParser;
import dev.sfpc.parse.recovery.Block;
import java.util.HashSet;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;

/**
 * Lets {@code and}, {@code or} and {@code else} carry a classic statement on past a line break or a
 * closing brace. None is reserved, so each starts a new statement wherever it could be a name.
 */
final class ClassicWords {
  private static final Set<String> AFTER_A_NAME =
      Set.of(
          "} ; . [ ) = != < <= > >= + - * / += -= *= /= is isnt isnot in has add remove and or else then"
              .split(" "));

  private final Tokens tokens;
  private final Set<Integer> usedAsNames = new HashSet<>();

  ClassicWords(Tokens tokens) {
    this.tokens = tokens;
  }

  /** To be told of each rule as it ends. */
  void after(ParserRuleContext rule) {
    int index = rule.getRuleIndex();
    if (index == ClassicParser.RULE_keyword) {
      usedAsNames.add(rule.start.getType());
    } else if ((index == ClassicParser.RULE_claim || index == ClassicParser.RULE_branch)
        && tokens.LA(1) == ClassicParser.END
        && fits(tokens.LA(2), rule)
        && !tokens.LT(1).getText().equals(";")
        && isKeyword()) {
      tokens.drop();
    }
  }

  private static boolean fits(int word, ParserRuleContext rule) {
    if (word != ClassicParser.ELSE) {
      return (word == ClassicParser.AND || word == ClassicParser.OR)
          && rule instanceof ClassicParser.ClaimContext;
    }
    for (RuleContext outer = rule.parent; outer != null; outer = outer.parent) {
      if (outer instanceof ClassicParser.ImplicationContext
          || outer instanceof ClassicParser.BranchingContext) {
        return true;
      } else if (Block.ofRule(ClassicParser.ruleNames[outer.getRuleIndex()]) != null) {
        break;
      }
    }
    return false;
  }

  private boolean isKeyword() {
    Token next = tokens.LT(3);
    boolean followsBrace = tokens.LT(1).getText().isEmpty();
    if (next.getType() == ClassicParser.OPEN_BRACE
        || (next.getType() == ClassicParser.END && followsBrace)) {
      return !usedAsNames.contains(tokens.LA(2));
    } else if (next.getText().equals("not")) {
      return !tokens.LT(4).getText().equals("in");
    }
    return next.getType() != ClassicParser.END && !AFTER_A_NAME.contains(next.getText());
  }
}
