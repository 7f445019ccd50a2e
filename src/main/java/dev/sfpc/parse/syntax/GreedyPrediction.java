package dev.sfpc.parse.syntax;

import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.ParserATNSimulator;

/**
 * Gives each {@code and}, {@code or} and {@code else} to the innermost rule that can take it, by
 * that token alone. ANTLR would read on through the whole operand to see the same.
 */
final class GreedyPrediction extends ParserATNSimulator {
  private static final int TAKE = 1;
  private static final int PASS = 2;

  private final String[] rules;
  private final int and;
  private final int or;
  private final int otherwise;

  GreedyPrediction(Parser parser, int and, int or, int otherwise) {
    super(
        parser,
        parser.getATN(),
        parser.getInterpreter().decisionToDFA,
        parser.getInterpreter().getSharedContextCache());
    this.rules = parser.getRuleNames();
    this.and = and;
    this.or = or;
    this.otherwise = otherwise;
  }

  @Override
  public int adaptivePredict(TokenStream input, int decision, ParserRuleContext context) {
    int next = input.LA(1);
    return switch (rules[context.getRuleIndex()]) {
      case "constraint", "junctions" -> next == and || next == or ? TAKE : PASS;
      case "implication", "branching" -> next == otherwise ? TAKE : PASS;
      default -> super.adaptivePredict(input, decision, context);
    };
  }
}
