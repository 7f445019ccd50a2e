package dev.sfpc.parse.syntax;

import dev.sfpc.parse.generated.TypedLexer;
import dev.sfpc.parse.generated.TypedParser;
import dev.sfpc.parse.generated.TypedParser.ConstraintContext;
import dev.sfpc.parse.generated.TypedParser.IncludeContext;
import dev.sfpc.parse.tree.Dialect;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.SourceFile;
import java.util.List;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;

/** Reads a typed file. */
final class TypedPass extends Pass<TypedParser> {
  private final TypedConstraints constraints;
  private final TypedStatements statements;
  private boolean includesInBlocks;

  TypedPass(SourceFile file) {
    super(
        new Leaves(file, Dialect.TYPED),
        TypedParser.ruleNames,
        TypedParser.RULE_compound,
        TypedParser.RULE_vector,
        TypedParser.RULE_type);
    constraints = new TypedConstraints(leaves);
    statements = new TypedStatements(leaves, constraints);
  }

  @Override
  Lexer newLexer() {
    Characters characters = new Characters(leaves.file());
    return new TypedLexer(characters) {
      @Override
      public Token nextToken() {
        characters.skipSpaces(getInterpreter());
        return super.nextToken();
      }
    };
  }

  @Override
  TypedParser newParser(TokenStream tokens) {
    return new TypedParser(tokens) {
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
