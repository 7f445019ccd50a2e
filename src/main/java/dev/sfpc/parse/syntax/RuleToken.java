package dev.sfpc.parse.syntax;

import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.source.SourceFile;
import java.util.List;
import org.antlr.v4.runtime.Token;

/**
 * A token, with its place in the grammar.
 *
 * @param rule the name of the rule that took it
 * @param opensStatement whether it is the first of a statement, at any depth
 */
public record RuleToken(int start, String text, String rule, boolean opensStatement) {
  /** The tokens of a file that has no syntax error. Line breaks are not among them. */
  public static List<RuleToken> allIn(SourceFile file, SourceDialect dialect) {
    return FileSyntax.pass(file, dialect).tokens();
  }

  /** The tokens of any text, as the lexer alone sees them: in no rule. */
  public static List<RuleToken> unparsedIn(SourceFile file, SourceDialect dialect) {
    return FileSyntax.pass(file, dialect).newLexer().getAllTokens().stream()
        .filter(RuleToken::isVisible)
        .map(token -> new RuleToken(token.getStartIndex(), token.getText(), "", false))
        .toList();
  }

  static boolean isVisible(Token token) {
    return token.getStartIndex() <= token.getStopIndex() && token.getText().charAt(0) != '\n';
  }

  public int end() {
    return start + text.length();
  }

  public boolean is(String spelling) {
    return text.equals(spelling);
  }

  public boolean is(String spelling, String inRule) {
    return text.equals(spelling) && rule.equals(inRule);
  }
}
