package dev.sfpc.parse.syntax;

import dev.sfpc.parse.generated.TypedParser;
import java.util.List;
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
  private static final int AGGREGATE = 2;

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
      default ->
          opensTypedAggregate(input, context)
              ? AGGREGATE
              : super.adaptivePredict(input, decision, context);
    };
  }

  /**
   * Only a quantifier's bound can be a name before a parenthesis. ANTLR would read on to see that,
   * and stumble in a filter, which has no semicolon.
   */
  private static boolean opensTypedAggregate(TokenStream input, ParserRuleContext context) {
    if (!(context instanceof TypedParser.FactorContext)
        || !List.of("sum", "count").contains(input.LT(1).getText())
        || !input.LT(2).getText().equals("(")) {
      return false;
    }
    ParserRuleContext outer = context.getParent();
    while (outer instanceof TypedParser.StepContext
        || outer instanceof TypedParser.ArithmeticContext
        || outer instanceof TypedParser.ExpressionContext) {
      outer = outer.getParent();
    }
    return !(outer instanceof TypedParser.CompoundContext);
  }
}
