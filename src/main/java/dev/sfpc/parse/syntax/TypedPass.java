package dev.sfpc.parse.syntax;

import dev.sfpc.parse.generated.TypedLexer;
import dev.sfpc.parse.generated.TypedParser;
import dev.sfpc.parse.generated.TypedParser.ConstraintContext;
import dev.sfpc.parse.generated.TypedParser.IncludeContext;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.SourceFile;
import java.util.List;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;

/** Reads a typed file. */
final class TypedPass extends Pass<TypedParser> {
  private final TypedConstraints constraints;
  private final TypedStatements statements;
  private boolean includesInBlocks;

  TypedPass(SourceFile file) {
    super(
        new Leaves(file, SourceDialect.TYPED),
        TypedParser.ruleNames,
        TypedParser.RULE_compound,
        TypedParser.RULE_branching,
        TypedParser.RULE_aggregate,
        TypedParser.RULE_parenthesized,
        TypedParser.RULE_vector,
        TypedParser.RULE_type);
    constraints = new TypedConstraints(leaves, chains);
    statements = new TypedStatements(leaves, constraints);
  }

  @Override
  Lexer newLexer() {
    Characters characters = new Characters(leaves.file());
    return new TypedLexer(characters) {
      private final DfaScanner scanner = new DfaScanner(characters, this, super::nextToken);

      @Override
      public Token nextToken() {
        return scanner.next();
      }
    };
  }

  @Override
  TypedParser newParser(Tokens tokens) {
    TypedWords words = new TypedWords(tokens, leaves);
    TypedParser parser =
        new TypedParser(tokens) {
          @Override
          public void enterRule(ParserRuleContext context, int state, int rule) {
            super.enterRule(context, state, rule);
            entering(context, rule);
            if (rule == RULE_member) {
              words.beforeMember(context);
            }
          }

          @Override
          public Token match(int type) {
            boolean isLeftOut =
                getContext().getRuleIndex() == RULE_end
                    && tokens.LA(1) != type
                    && words.endsUnmarked();
            return isLeftOut ? tokens.LT(-1) : super.match(type);
          }

          @Override
          public void exitRule() {
            ParserRuleContext rule = getContext();
            leaving(rule);
            super.exitRule();
            if (rule.getRuleIndex() == RULE_claim || rule.getRuleIndex() == RULE_branch) {
              words.afterPart(rule);
            }
          }
        };
    parser.setInterpreter(
        new GreedyPrediction(parser, TypedParser.AND, TypedParser.OR, TypedParser.ELSE));
    return parser;
  }

  @Override
  ParserRuleContext startRule(TypedParser parser) {
    return parser.file();
  }

  @Override
  void build(ParserRuleContext statement) {
    if (statement instanceof ConstraintContext constraint) {
      constraints.add(constraint);
    } else {
      includesInBlocks |= statement instanceof IncludeContext;
      statements.add(statement);
    }
  }

  @Override
  List<Statement> statementsOf(ParserRuleContext file) {
    return statements.in(file);
  }

  @Override
  boolean includesInBlocks() {
    return includesInBlocks;
  }
}
