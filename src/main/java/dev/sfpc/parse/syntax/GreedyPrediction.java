package dev.sfpc.parse.syntax;

import dev.sfpc.parse.generated.TypedParser;
import java.util.List;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.atn.ParserATNSimulator;
import org.antlr.v4.runtime.dfa.DFAState;

/**
 * Gives each {@code and}, {@code or} and {@code else} to the innermost rule that can take it, by
 * that token alone. ANTLR would read on through the whole operand to see the same.
 */
final class GreedyPrediction extends ParserATNSimulator {
  private static final int TAKE = 1;
  private static final int PASS = 2;
  private static final int AGGREGATE = 2;

  private final boolean[] takesJunction;
  private final boolean[] takesElse;
  private final int and;
  private final int or;
  private final int otherwise;

  GreedyPrediction(Parser parser, int and, int or, int otherwise) {
    super(
        parser,
        parser.getATN(),
        parser.getInterpreter().decisionToDFA,
        parser.getInterpreter().getSharedContextCache());
    String[] rules = parser.getRuleNames();
    takesJunction = new boolean[rules.length];
    takesElse = new boolean[rules.length];
    for (int rule = 0; rule < rules.length; rule++) {
      takesJunction[rule] = rules[rule].equals("constraint") || rules[rule].equals("junctions");
      takesElse[rule] = rules[rule].equals("implication") || rules[rule].equals("branching");
    }
    this.and = and;
    this.or = or;
    this.otherwise = otherwise;
  }

  @Override
  public int adaptivePredict(TokenStream input, int decision, ParserRuleContext context) {
    int next = input.LA(1);
    if (takesJunction[context.getRuleIndex()]) {
      return next == and || next == or ? TAKE : PASS;
    } else if (takesElse[context.getRuleIndex()]) {
      return next == otherwise ? TAKE : PASS;
    } else if (opensTypedAggregate(input, context)) {
      return AGGREGATE;
    }
    // ANTLR would follow the same cached edges, but with much more ceremony.
    DFAState state = decisionToDFA[decision].s0;
    for (int ahead = 2; state != null && state.edges != null; ahead++) {
      state = state.edges[next + 1];
      if (state != null && state.isAcceptState && !state.requiresFullContext) {
        return state.prediction;
      } else if (state == null || state.isAcceptState) {
        break;
      }
      next = input.LA(ahead);
    }
    return super.adaptivePredict(input, decision, context);
  }

  /**
   * Only a quantifier's bound can be a name before a parenthesis. ANTLR would read on to see that,
   * and stumble in a filter, which has no semicolon.
   */
  private static boolean opensTypedAggregate(TokenStream input, ParserRuleContext context) {
    if (!(context instanceof TypedParser.FactorContext)
        || !input.LT(2).getText().equals("(")
        || !List.of("sum", "count").contains(input.LT(1).getText())) {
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
