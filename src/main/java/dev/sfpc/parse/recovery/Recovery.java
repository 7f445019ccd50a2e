package dev.sfpc.parse.recovery;

import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.InputMismatchException;
import org.antlr.v4.runtime.Lexer;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Reports one error for each faulty statement, gives that statement up, and goes on with the next.
 * It ends the parse with {@link ParseCancellationException} when nothing useful can follow.
 */
public final class Recovery extends DefaultErrorStrategy {
  private static final int MOST_ERRORS = 20;
  private static final Set<String> LISTS = Set.of("group", "tuple", "vector", "parameters");

  private final SourceFile file;
  private final SourceDialect dialect;
  private final Expected expected = new Expected();
  private final Set<Problem> errors = new LinkedHashSet<>();
  private @Nullable RecognitionException reported;
  private @Nullable ParserRuleContext lastStatement;
  private int lastFaultyLine;
  private int resumedAt = -1;
  private int openBraces;
  private int openLists;

  public Recovery(SourceFile file, SourceDialect dialect) {
    this.file = file;
    this.dialect = dialect;
  }

  public boolean hasErrors() {
    return !errors.isEmpty();
  }

  /** The errors, less those that come of something left unclosed, which is reported instead. */
  public List<Problem> errors(Lexer fromTheStart) {
    Problem unclosed =
        errors.isEmpty() ? null : Enclosures.firstFault(file, fromTheStart).orElse(null);
    if (unclosed == null) {
      return List.copyOf(errors);
    }
    Span cause = Objects.requireNonNull(unclosed.at());
    List<Problem> kept = new ArrayList<>();
    for (Problem error : errors) {
      if (Objects.requireNonNull(error.at()).start() < cause.start()) {
        kept.add(error);
      }
    }
    kept.add(unclosed);
    return kept;
  }

  /** To be told of each statement of a block as it ends. */
  public void left(ParserRuleContext statement) {
    lastStatement = statement;
  }

  /** Called before each choice. In a block, a token that fits no choice must not end the block. */
  @Override
  public void sync(Parser parser) {
    expected.note(parser);
    ParserRuleContext context = parser.getContext();
    Block block = blockOf(parser, context);
    while (block != null && !fits(parser)) {
      Token found = parser.getCurrentToken();
      ParserRuleContext last = lastStatement;
      boolean continuesLast =
          dialect == SourceDialect.CLASSIC
              && last != null
              && context.equals(last.parent)
              && last.stop.getTokenIndex() == found.getTokenIndex() - 1;
      report(parser, context, continuesLast && last != null ? last.start : found);
      skip(parser, block);
      if (parser.getCurrentToken().equals(found)) {
        // It closes an outer block, so this one was left open.
        reported = new InputMismatchException(parser);
        throw reported;
      }
    }
  }

  private static boolean fits(Parser parser) {
    return parser
        .getATN()
        .nextTokens(parser.getATN().states.get(parser.getState()))
        .contains(parser.getInputStream().LA(1));
  }

  @Override
  public Token recoverInline(Parser parser) {
    throw new InputMismatchException(parser);
  }

  @Override
  public void reportMatch(Parser parser) {}

  /** Called by each rule that the failure passes through, the innermost first. */
  @Override
  public void reportError(Parser parser, RecognitionException failure) {
    if (!failure.equals(reported)) {
      reported = failure;
      while (parser.getInputStream().index() < failure.getOffendingToken().getTokenIndex()) {
        parser.getInputStream().consume();
      }
      if (failure instanceof NoViableAltException dead && dead.getDeadEndConfigs() != null) {
        expected.note(dead);
      } else {
        expected.note(parser);
      }
      ParserRuleContext statement = statementAround(parser, parser.getContext());
      report(parser, Objects.requireNonNullElse(statement.getParent(), statement), statement.start);
    }
  }

  @Override
  public void recover(Parser parser, RecognitionException failure) {
    ParserRuleContext context = parser.getContext();
    if (!context.start.equals(parser.getCurrentToken())) {
      openLists += LISTS.contains(ruleName(parser)) ? 1 : 0;
      openBraces += ruleName(parser).equals("elements") ? 1 : 0;
    }
    if (context.getParent() == null) {
      throw new ParseCancellationException(failure);
    }
    Block block = blockOf(parser, context.getParent());
    if (block == null) {
      throw failure;
    }
    TokenStream tokens = parser.getInputStream();
    boolean nextLineIsSound =
        dialect == SourceDialect.TYPED
            && openLists + openBraces == 0
            && !context.start.equals(tokens.LT(1))
            && tokens.LT(-1).getLine() < tokens.LT(1).getLine();
    if (nextLineIsSound) {
      resumedAt = tokens.index();
    } else {
      skip(parser, block);
    }
  }

  private void report(Parser parser, ParserRuleContext block, Token first) {
    Token found = parser.getCurrentToken();
    if (found.getTokenIndex() != resumedAt && first.getLine() != lastFaultyLine) {
      errors.add(Diagnosis.of(mistake(parser, block, first)));
    }
    lastFaultyLine = first.getLine();
    if (errors.size() == MOST_ERRORS) {
      errors.add(SyntaxMessage.TOO_MANY.error(span(found)));
    }
    if (found.getType() == Token.EOF || errors.size() > MOST_ERRORS) {
      throw new ParseCancellationException();
    }
  }

  private Mistake mistake(Parser parser, ParserRuleContext context, Token first) {
    Block block = Objects.requireNonNull(blockOf(parser, context));
    Token found = parser.getCurrentToken();
    boolean isFirst = first.equals(found);
    int start = first.getStartIndex();
    int end = isFirst ? start : parser.getInputStream().LT(-1).getStopIndex() + 1;
    Set<String> tokens = expected.tokens(parser);
    return new Mistake(
        dialect,
        keywords(parser),
        block,
        block == Block.FILE ? null : span(statementAround(parser, context).start),
        headings(parser, context),
        new Span(file, start, Math.max(start, end)),
        span(found),
        isFirst ? block.item() : Expected.describe(tokens, ruleName(parser), block),
        !isFirst && tokens.contains("';'"));
  }

  /** The statements whose blocks lie around {@code block}, up to their braces, outermost first. */
  private List<Span> headings(Parser parser, ParserRuleContext block) {
    List<Span> headings = new ArrayList<>();
    for (ParserRuleContext inner = block; inner.getParent() != null; ) {
      ParserRuleContext statement = statementAround(parser, inner);
      headings.add(0, new Span(file, statement.start.getStartIndex(), inner.start.getStartIndex()));
      inner = statement.getParent();
    }
    return headings;
  }

  private void skip(Parser parser, Block block) {
    new Skipper(parser.getInputStream(), dialect, block, openBraces, openLists).skip();
    openBraces = 0;
    openLists = 0;
  }

  private Span span(Token token) {
    int start = Math.min(token.getStartIndex(), file.text().length());
    return new Span(file, start, Math.max(start, token.getStopIndex() + 1));
  }

  private static Set<String> keywords(Parser parser) {
    Set<String> keywords = new HashSet<>();
    for (int type = 1; type <= parser.getVocabulary().getMaxTokenType(); type++) {
      String quoted = parser.getVocabulary().getLiteralName(type);
      if (quoted != null) {
        keywords.add(quoted.substring(1, quoted.length() - 1));
      }
    }
    return keywords;
  }

  private static ParserRuleContext statementAround(Parser parser, ParserRuleContext part) {
    ParserRuleContext statement = part;
    while (statement.getParent() != null && blockOf(parser, statement.getParent()) == null) {
      statement = statement.getParent();
    }
    return statement;
  }

  private static String ruleName(Parser parser) {
    return parser.getRuleNames()[parser.getContext().getRuleIndex()];
  }

  private static @Nullable Block blockOf(Parser parser, ParserRuleContext context) {
    return Block.ofRule(parser.getRuleNames()[context.getRuleIndex()]);
  }
}
