package dev.sfpc.parse.syntax;

import dev.sfpc.parse.generated.TypedLexer;
import dev.sfpc.parse.generated.TypedParser;
import dev.sfpc.parse.generated.TypedParser.ConstraintContext;
import dev.sfpc.parse.generated.TypedParser.IncludeContext;
import dev.sfpc.parse.tree.Dialect;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.SourceFile;
import java.util.List;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.UnbufferedTokenStream;

/** Reads a typed file. */
final class TypedPass extends Pass {
  private final TypedConstraints constraints;
  private final TypedStatements statements;
  private boolean includesInBlocks;

  TypedPass(SourceFile file) {
    super(new Leaves(file, Dialect.TYPED));
    constraints = new TypedConstraints(leaves);
    statements = new TypedStatements(leaves, constraints);
  }

  @Override
  Parser newParser(SourceFile file) {
    return new TypedParser(new UnbufferedTokenStream<>(new TypedLexer(new Characters(file)))) {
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
    return ((TypedParser) parser).file();
  }

  @Override
  boolean isBlock(int rule) {
    return rule == TypedParser.RULE_file
        || rule == TypedParser.RULE_members
        || rule == TypedParser.RULE_clauses
        || rule == TypedParser.RULE_mutations
        || rule == TypedParser.RULE_conjunction
        || rule == TypedParser.RULE_disjunction;
  }

  @Override
  boolean nests(int rule) {
    return (isBlock(rule) && rule != TypedParser.RULE_file)
        || rule == TypedParser.RULE_compound
        || rule == TypedParser.RULE_vector
        || rule == TypedParser.RULE_type;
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
