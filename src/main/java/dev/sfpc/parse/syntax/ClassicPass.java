package dev.sfpc.parse.syntax;

import dev.sfpc.parse.generated.ClassicParser;
import dev.sfpc.parse.generated.ClassicParser.ConstraintContext;
import dev.sfpc.parse.generated.ClassicParser.ObjectiveContext;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.SourceFile;
import java.util.List;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.ParserRuleContext;

/** Reads a classic file. */
final class ClassicPass extends Pass<ClassicParser> {
  private final ClassicConstraints constraints;
  private final ClassicStatements statements;

  ClassicPass(SourceFile file) {
    super(
        new Leaves(file, SourceDialect.CLASSIC),
        ClassicParser.ruleNames,
        ClassicParser.RULE_implication,
        ClassicParser.RULE_negation,
        ClassicParser.RULE_nested,
        ClassicParser.RULE_branching,
        ClassicParser.RULE_aggregate,
        ClassicParser.RULE_selection,
        ClassicParser.RULE_tuple,
        ClassicParser.RULE_group);
    constraints = new ClassicConstraints(leaves, chains);
    statements = new ClassicStatements(leaves, constraints);
  }

  @Override
  Lexer newLexer() {

    return new LineBreaks(leaves.file());
  }

  @Override
  ClassicParser newParser(Tokens tokens) {
    ClassicWords words = new ClassicWords(tokens);
    ClassicParser parser =
        new ClassicParser(tokens) {
          @Override
          public void enterRule(ParserRuleContext context, int state, int rule) {
            super.enterRule(context, state, rule);
            entering(context, rule);
          }

          @Override
          public void exitRule() {
            ParserRuleContext rule = getContext();
            leaving(rule);
            super.exitRule();
            words.after(rule);
          }
        };
    parser.setInterpreter(
        new GreedyPrediction(parser, ClassicParser.AND, ClassicParser.OR, ClassicParser.ELSE));
    return parser;
  }

  @Override
  ParserRuleContext startRule(ClassicParser parser) {
    return parser.file();
  }

  @Override
  void build(ParserRuleContext statement) {
    if (statement instanceof ConstraintContext || statement instanceof ObjectiveContext) {
      constraints.add(statement);
    } else {
      statements.add(statement);
    }
  }

  @Override
  List<Statement> statementsOf(ParserRuleContext file) {
    return statements.in(file);
  }

  @Override
  boolean includesInBlocks() {
    return false;
  }
}
