package dev.sfpc.parse.syntax;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.source.BadInput;
import java.util.Arrays;
import java.util.function.Supplier;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenSource;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.WritableToken;
import org.antlr.v4.runtime.misc.Interval;

/**
 * A window on a lexer's tokens. ANTLR's own streams keep every token, or fetch them one at a time;
 * the JIT then copies the whole lexer into each rule of the parser, which takes longer than the
 * parse.
 */
final class Tokens implements TokenStream {
  private static final int BATCH = 512;

  private static final int RATE_CHECK = 1 << 18;

  private final Supplier<Lexer> lexers;
  private final Lexer lexer;
  private final Leaves leaves;
  private Token[] window = new Token[0];
  private int first;
  private int position;
  private int marks;
  private int marked;
  private boolean isCounted;

  Tokens(Supplier<Lexer> lexers, Leaves leaves) {
    this.lexers = lexers;
    this.lexer = lexers.get();
    this.leaves = leaves;
  }

  /** Drops what cannot be asked for again, and reads on. At the end, a lexer repeats EOF. */
  private void refill() {
    int keepFrom = Math.max(first, (marks > 0 ? marked : position) - 1);
    int kept = first + window.length - keepFrom;
    int start = keepFrom - first;
    window = Arrays.copyOfRange(window, start, start + kept + Math.max(BATCH, kept));
    first = keepFrom;
    for (int i = kept; i < window.length; i++) {
      WritableToken token = (WritableToken) lexer.nextToken();
      token.setTokenIndex(first + i);
      window[i] = token;
      if ((first + i + 1) % RATE_CHECK == 0 && !isCounted) {
        countIfDense(first + i + RATE_CHECK, token.getStartIndex());
      }
    }
  }

  /**
   * Counts all tokens of a file that is on course for the limit, before its tree fills the memory.
   */
  private void countIfDense(long tokens, int offset) {
    int length = leaves.file().text().length();
    if (tokens * length < (long) SizeLimit.TOKENS.most() * offset) {
      return;
    }
    isCounted = true;
    Lexer counter = lexers.get();
    for (int count = 0; ; count++) {
      Token token = counter.nextToken();
      if (token.getType() == Token.EOF) {
        return;
      } else if (count == SizeLimit.TOKENS.most()) {
        throw new BadInput(SizeLimit.TOKENS.error(leaves.span(token)));
      }
    }
  }

  @Override
  public Token get(int index) {
    while (index - first >= window.length) {
      refill();
    }
    return window[index - first];
  }

  /** Before the first token, {@code LT(-1)} is that token. */
  @Override
  public Token LT(int ahead) {
    int index = ahead > 0 ? position + ahead - 1 : Math.max(0, position + ahead);
    return index - first < window.length ? window[index - first] : get(index);
  }

  @Override
  public int LA(int ahead) {
    return LT(ahead).getType();
  }

  @Override
  public void consume() {
    position++;
  }

  /** Passes over the next token as if it had never been there. */
  void drop() {
    Token last = LT(-1);
    get(position);
    window[position++ - first] = last;
  }

  @Override
  public int mark() {
    if (marks == 0) {
      marked = position;
    }
    return ++marks;
  }

  @Override
  public void release(int marker) {
    marks--;
  }

  @Override
  public int index() {
    return position;
  }

  @Override
  public void seek(int index) {
    position = index;
  }

  @Override
  public int size() {
    throw new UnsupportedOperationException("not known before the end");
  }

  @Override
  public TokenSource getTokenSource() {
    return lexer;
  }

  @Override
  public String getSourceName() {
    return lexer.getSourceName();
  }

  @Override
  public String getText(Token start, Token stop) {
    return lexer.getInputStream().getText(Interval.of(start.getStartIndex(), stop.getStopIndex()));
  }

  @Override
  public String getText(Interval tokens) {
    return getText(get(tokens.a), get(tokens.b));
  }

  @Override
  public String getText(RuleContext rule) {
    return getText(rule.getSourceInterval());
  }

  @Override
  public String getText() {
    return lexer.getInputStream().getText(Interval.of(0, lexer.getInputStream().size() - 1));
  }
}
