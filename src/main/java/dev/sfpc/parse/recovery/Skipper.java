package dev.sfpc.parse.recovery;

import dev.sfpc.parse.tree.SourceDialect;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;

/** Passes over the rest of a statement that has gone wrong, its blocks included. */
final class Skipper {
  private static final Set<String> NEVER_IN_A_LIST = Set.of("=", "is", "{", ";");

  private final TokenStream tokens;
  private final SourceDialect dialect;
  private final Block block;
  private int braces;
  private int lists;

  /** Starts inside so many braces, and parentheses or brackets, that the statement has opened. */
  Skipper(TokenStream tokens, SourceDialect dialect, Block block, int braces, int lists) {
    this.tokens = tokens;
    this.dialect = dialect;
    this.block = block;
    this.braces = braces;
    this.lists = lists;
  }

  /** Stops before a token that ends a statement or the block or, in typed, starts a statement. */
  void skip() {
    boolean hasMoved = false;
    while (tokens.LA(1) != Token.EOF && !(braces == 0 && endsHere(hasMoved))) {
      String text = tokens.LT(1).getText();
      switch (text) {
        case "{" -> braces++;
        case "}" -> braces = Math.max(0, braces - 1);
        case "(", "[" -> lists++;
        case ")", "]" -> lists = Math.max(0, lists - 1);
        default -> {}
      }
      if (NEVER_IN_A_LIST.contains(text)) {
        lists = 0;
      }
      tokens.consume();
      hasMoved = true;
    }
  }

  private boolean endsHere(boolean hasMoved) {
    Token token = tokens.LT(1);
    String text = token.getText();
    if (text.equals("}")) {
      return block != Block.FILE;
    } else if (text.equals(")")) {
      return block == Block.DISJUNCTION && lists == 0;
    } else if (text.equals(";") || text.isBlank()) {
      return (lists == 0 || text.equals(";")) && !goesOn(tokens.LT(2));
    } else if (dialect == SourceDialect.CLASSIC || !hasMoved || lists > 0) {
      return false;
    }
    Token previous = tokens.LT(-1);
    boolean couldStart = Character.isLetter(text.charAt(0)) || text.charAt(0) == '#';
    return couldStart
        && !goesOn(token)
        && !previous.getText().equals(",")
        && (previous.getLine() < token.getLine() || previous.getText().equals("}"));
  }

  private static boolean goesOn(Token next) {
    return next.getText().equals("then") || next.getText().equals("else");
  }
}
