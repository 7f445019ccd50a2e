package dev.sfpc.parse.syntax;

import dev.sfpc.parse.recovery.Block;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ErrorNode;
import org.antlr.v4.runtime.tree.ParseTreeListener;
import org.antlr.v4.runtime.tree.TerminalNode;

/** Notes each token as a parser takes it. */
final class TokenRecorder implements ParseTreeListener {
  private final String[] ruleNames;
  private final List<RuleToken> tokens = new ArrayList<>();
  private final Map<String, String> spellings = new HashMap<>();
  private int statementStart = -1;

  TokenRecorder(String[] ruleNames) {
    this.ruleNames = ruleNames;
  }

  List<RuleToken> tokens() {
    return tokens;
  }

  @Override
  public void enterEveryRule(ParserRuleContext rule) {
    if (rule.parent != null && Block.ofRule(ruleNames[rule.parent.getRuleIndex()]) != null) {
      statementStart = rule.start.getStartIndex();
    }
  }

  @Override
  public void visitTerminal(TerminalNode node) {
    Token token = node.getSymbol();
    ParserRuleContext rule = (ParserRuleContext) node.getParent();
    // No parse tree is kept.
    rule.removeLastChild();
    if (RuleToken.isVisible(token)) {
      int start = token.getStartIndex();
      tokens.add(
          new RuleToken(
              start,
              spellings.computeIfAbsent(token.getText(), first -> first),
              ruleNames[rule.getRuleIndex()],
              start == statementStart));
    }
  }

  @Override
  public void visitErrorNode(ErrorNode node) {}

  @Override
  public void exitEveryRule(ParserRuleContext rule) {}
}
