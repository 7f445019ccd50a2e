package dev.sfpc.parse.syntax;

import dev.sfpc.parse.generated.ClassicParser;
import dev.sfpc.parse.generated.ClassicParser.ConstraintContext;
import dev.sfpc.parse.generated.ClassicParser.ObjectiveContext;
import dev.sfpc.parse.tree.Dialect;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.SourceFile;
import java.util.List;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.UnbufferedTokenStream;

/** Reads a classic file. */
final class ClassicPass extends Pass {
  private final ClassicConstraints constraints;
  private final ClassicStatements statements;

  ClassicPass(SourceFile file) {
    super(new Leaves(file, Dialect.CLASSIC));
    constraints = new ClassicConstraints(leaves);
    statements = new ClassicStatements(leaves, constraints);
  }

  @Override
  Parser newParser(SourceFile file) {
    return new ClassicParser(new UnbufferedTokenStream<>(new LineBreaks(file))) {
      @Override
      public void enterRule(ParserRuleContext context, int state, int rule) {
        super.enterRule(context, state, rule);
        entering(context, rule);
      }

      @Override
      public void exitRule() {
        leaving(getContext());
        super.exitRule();
      }
    };
  }

  @Override
  ParserRuleContext startRule(Parser parser) {
    return ((ClassicParser) parser).file();
  }

  @Override
  boolean isBlock(int rule) {
    return rule == ClassicParser.RULE_file
        || rule == ClassicParser.RULE_members
        || rule == ClassicParser.RULE_clauses
        || rule == ClassicParser.RULE_mutations
        || rule == ClassicParser.RULE_goals
        || rule == ClassicParser.RULE_constraints;
  }

  @Override
  boolean nests(int rule) {
    return (isBlock(rule) && rule != ClassicParser.RULE_file)
        || rule == ClassicParser.RULE_implication
        || rule == ClassicParser.RULE_group;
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
