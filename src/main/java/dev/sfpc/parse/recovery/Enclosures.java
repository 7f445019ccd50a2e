package dev.sfpc.parse.recovery;

import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * Finds a string, comment or block that is not closed. A parser notices those far from the cause,
 * and all that it says in between is noise.
 */
final class Enclosures {
  private record Brace(Span at, int indent) {}

  private final SourceFile file;
  private final String text;
  private final Deque<Brace> open = new ArrayDeque<>();
  private @Nullable Span firstLongString;
  private @Nullable Span closedTooFarLeft;
  private @Nullable Span closesTooFarRight;
  private int line;
  private int indent;

  private Enclosures(SourceFile file) {
    this.file = file;
    this.text = file.text();
  }

  static Optional<Problem> firstFault(SourceFile file, Lexer lexer) {
    Enclosures enclosures = new Enclosures(file);
    for (Token token = lexer.nextToken(); token.getType() != Token.EOF; token = lexer.nextToken()) {
      Problem fault = enclosures.read(token, lexer.getVocabulary().getDisplayName(token.getType()));
      if (fault != null) {
        return Optional.of(fault);
      }
    }
    return Optional.ofNullable(enclosures.atEnd());
  }

  private @Nullable Problem read(Token token, String kind) {
    boolean startsLine = token.getLine() != line && !kind.equals("END");
    if (startsLine) {
      line = token.getLine();
      indent = token.getCharPositionInLine();
    }
    Span at = new Span(file, token.getStartIndex(), token.getStopIndex() + 1);
    switch (kind) {
      case "'{'" -> open.push(new Brace(at, indent));
      case "'}'" -> {
        return close(at, startsLine);
      }
      case "STRING" -> {
        return string(at);
      }
      case "OPEN_STRING" -> {
        return SyntaxMessage.UNCLOSED_STRING.error(firstLongString != null ? firstLongString : at);
      }
      case "OPEN_COMMENT" -> {
        return SyntaxMessage.UNCLOSED_COMMENT.error(new Span(file, at.start(), at.start() + 2));
      }
      default -> {}
    }
    return null;
  }

  /** A string may span lines; one that ends just where a word begins took the next one's quote. */
  private @Nullable Problem string(Span at) {
    if (at.text().indexOf('\n') < 0) {
      return null;
    } else if (at.end() < text.length() && Character.isLetterOrDigit(text.charAt(at.end()))) {
      return SyntaxMessage.UNCLOSED_STRING.error(at);
    } else if (firstLongString == null) {
      firstLongString = at;
    }
    return null;
  }

  // Counting shows only that a brace is missing or spare; indentation shows which.
  private @Nullable Problem close(Span at, boolean startsLine) {
    Brace opener = open.poll();
    if (opener == null) {
      return SyntaxMessage.UNOPENED_BRACE.error(closesTooFarRight != null ? closesTooFarRight : at);
    } else if (startsLine && indent < opener.indent && closedTooFarLeft == null) {
      closedTooFarLeft = opener.at;
    } else if (startsLine && indent > opener.indent && closesTooFarRight == null) {
      closesTooFarRight = at;
    }
    return null;
  }

  private @Nullable Problem atEnd() {
    Brace innermost = open.peek();
    if (innermost == null) {
      return null;
    }
    return closedTooFarLeft == null
        ? SyntaxMessage.UNCLOSED_BRACE.error(innermost.at)
        : SyntaxMessage.UNCLOSED_BRACE
            .error(closedTooFarLeft)
            .withHint("a '}' is missing, and the indentation points to this block");
  }
}
