package dev.sfpc.parse.syntax;

import dev.sfpc.parse.generated.ClassicLexer;
import dev.sfpc.source.SourceFile;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * The classic lexer, with an {@code END} just where a statement can end: not at a line break that
 * is only layout, and always after a closing brace.
 */
final class LineBreaks extends ClassicLexer {
  private final Characters characters;
  private final String text;
  private @Nullable Token waiting;
  private int previous = END;

  LineBreaks(SourceFile file) {
    this(new Characters(file), file.text());
  }

  private LineBreaks(Characters characters, String text) {
    super(characters);
    this.characters = characters;
    this.text = text;
  }

  @Override
  public Token nextToken() {
    Token token = waiting != null ? waiting : read();
    waiting = null;
    if (isLineBreak(token)) {
      Token next = read();
      while (isLineBreak(next)) {
        next = read();
      }
      if (isLayoutBefore(next.getType())) {
        token = next;
      } else {
        waiting = next;
      }
    } else if (previous == CLOSE_BRACE
        && token.getType() != END
        && token.getType() != CLOSE_PARENTHESIS) {
      waiting = token;
      int at = token.getStartIndex();
      token = new CommonToken(_tokenFactorySourcePair, END, Token.DEFAULT_CHANNEL, at, at - 1);
    }
    previous = token.getType();
    return token;
  }

  private Token read() {
    characters.skipSpaces(getInterpreter());
    return super.nextToken();
  }

  private boolean isLineBreak(Token token) {
    return token.getType() == END && text.charAt(token.getStartIndex()) == '\n';
  }

  private boolean isLayoutBefore(int next) {
    if (previous == CLOSE_BRACE) {
      return next == CLOSE_PARENTHESIS;
    }
    return isOperator(previous)
        || isOperator(next)
        || previous == OPEN_PARENTHESIS
        || previous == OPEN_BRACKET
        || previous == COMMA
        || next == COMMA
        || next == OPEN_BRACE
        || next == CLOSE_PARENTHESIS
        || next == CLOSE_BRACKET;
  }

  private static boolean isOperator(int type) {
    return switch (type) {
      case PLUS, MINUS, TIMES, DIVIDED, LESS, AT_MOST, GREATER, AT_LEAST -> true;
      default -> false;
    };
  }
}
