package dev.sfpc.parse.syntax;

import dev.sfpc.parse.generated.ClassicLexer;
import dev.sfpc.source.SourceFile;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * The classic lexer, with an {@code END} just where a statement can end: not at a line break that
 * is only layout, and always after a closing brace.
 */
final class LineBreaks extends ClassicLexer {
  private final DfaScanner scanner;
  private final String text;
  private @Nullable Token waiting;
  private int previous = END;

  LineBreaks(SourceFile file) {
    this(new Characters(file), file.text());
  }

  private LineBreaks(Characters characters, String text) {
    super(characters);
    this.scanner = new DfaScanner(characters, this, super::nextToken);
    this.text = text;
  }

  @Override
  public Token nextToken() {
    Token token = waiting != null ? waiting : scanner.next();
    waiting = null;
    if (isLineBreak(token)) {
      Token next = scanner.next();
      while (isLineBreak(next)) {
        next = scanner.next();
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
      token = scanner.emptyBefore(token, END);
    }
    previous = token.getType();
    return token;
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
