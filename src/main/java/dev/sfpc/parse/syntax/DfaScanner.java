package dev.sfpc.parse.syntax;

import java.util.function.Supplier;
import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.antlr.v4.runtime.WritableToken;
import org.antlr.v4.runtime.atn.LexerATNSimulator;
import org.antlr.v4.runtime.dfa.DFA;
import org.antlr.v4.runtime.dfa.DFAState;
import org.antlr.v4.runtime.misc.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Reads tokens straight off the automaton that a generated lexer builds as it goes, which is
 * several times as fast as asking the lexer. The lexer is asked only where the automaton has a gap.
 */
final class DfaScanner {
  private final Characters characters;
  private final String text;
  private final DFA automaton;
  private final Supplier<Token> lexer;
  private final Pair<TokenSource, CharStream> source;
  private int position;
  private int end;
  private int line = 1;
  private int lineStart;
  private int lineEnd;

  /** Takes a lexer of {@code characters}, and its generated way to the next token. */
  DfaScanner(Characters characters, Lexer owner, Supplier<Token> lexer) {
    this.characters = characters;
    this.text = characters.text();
    this.automaton = owner.getInterpreter().getDFA(Lexer.DEFAULT_MODE);
    this.lexer = lexer;
    this.source = new Pair<>(owner, characters);
    this.lineEnd = text.indexOf('\n');
  }

  Token next() {
    DFAState match = longestMatch();
    // The only action in the grammars is to skip.
    while (match != null && match.lexerActionExecutor != null) {
      position = end;
      match = longestMatch();
    }
    if (match == null) {
      characters.seek(position);
      WritableToken token = (WritableToken) lexer.get();
      position = characters.index();
      return placed(token);
    }
    int start = position;
    position = end;
    return placed(new CommonToken(source, match.prediction, Token.DEFAULT_CHANNEL, start, end - 1));
  }

  /** A token with no text, just before the one that was read last. */
  Token emptyBefore(Token last, int type) {
    int at = last.getStartIndex();
    return placed(new CommonToken(source, type, Token.DEFAULT_CHANNEL, at, at - 1));
  }

  /** The state that accepts the text up to {@link #end}; null if the automaton cannot tell. */
  private @Nullable DFAState longestMatch() {
    int length = text.length();
    DFAState accepted = null;
    DFAState state = automaton.s0;
    for (int at = position; at < length && state != null && state.edges != null; ) {
      char c = text.charAt(at++);
      if (c == ' ' && at == position + 1) {
        position = at;
        continue;
      }
      state = state.edges[c < 0x80 ? c : Characters.standIn(c)];
      if (state != null && state.stateNumber == LexerATNSimulator.ERROR.stateNumber) {
        return accepted;
      } else if (state != null && state.isAcceptState) {
        accepted = state;
        end = at;
      }
    }
    return null;
  }

  private Token placed(WritableToken token) {
    while (lineEnd >= 0 && lineEnd < token.getStartIndex()) {
      line++;
      lineStart = lineEnd + 1;
      lineEnd = text.indexOf('\n', lineStart);
    }
    token.setLine(line);
    token.setCharPositionInLine(token.getStartIndex() - lineStart);
    return token;
  }
}
