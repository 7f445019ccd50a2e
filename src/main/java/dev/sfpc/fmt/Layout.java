package dev.sfpc.fmt;

import dev.sfpc.parse.recovery.Block;
import dev.sfpc.parse.syntax.RuleToken;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Writes tokens and comments with standard indentation and spacing. The author's line breaks stay,
 * since in classic they end statements; only those beside a brace are added or removed.
 */
final class Layout {
  private static final String INDENT = "  ";

  /** A bracket that is not yet closed, and the indentation at which it stands. */
  private record Opening(int index, int level) {}

  private final String source;
  private final List<RuleToken> tokens;
  private final int[] closers;
  private final BitSet spansLines = new BitSet();
  private final Deque<Opening> open = new ArrayDeque<>();
  private final StringBuilder out = new StringBuilder();

  /** The indentation of what the current line belongs to. */
  private int level;

  private Layout(String source, List<RuleToken> tokens) {
    this.source = source;
    this.tokens = tokens;
    this.closers = new int[tokens.size()];
  }

  static String of(String source, List<RuleToken> tokens) {
    Layout layout = new Layout(source, tokens);
    layout.pairBrackets();
    for (int i = 0; i < tokens.size(); i++) {
      layout.write(i);
    }
    layout.writeComments(layout.gapBefore(tokens.size()), 0, false);
    return layout.out.isEmpty() ? "" : layout.out.append('\n').toString();
  }

  private void pairBrackets() {
    Deque<Integer> openers = new ArrayDeque<>();
    int lastBreak = -1;
    for (int i = 0; i < tokens.size(); i++) {
      lastBreak = gapBefore(i).breaksLine() ? i : lastBreak;
      if (opens(tokens.get(i))) {
        openers.push(i);
      } else if (closes(tokens.get(i))) {
        int opener = openers.pop();
        closers[opener] = i;
        spansLines.set(opener, lastBreak > opener);
      }
    }
  }

  private Gap gapBefore(int index) {
    return Gap.in(
        source,
        index == 0 ? 0 : tokens.get(index - 1).end(),
        index == tokens.size() ? source.length() : tokens.get(index).start());
  }

  private void write(int index) {
    RuleToken token = tokens.get(index);
    Gap gap = gapBefore(index);
    boolean followsOpener = index > 0 && opens(tokens.get(index - 1));
    int inner = open.isEmpty() ? 0 : open.element().level + 1;
    int own = closes(token) ? inner - 1 : inner + (continuesStatement(token) ? 1 : 0);
    writeComments(gap, Math.max(inner, own), followsOpener);
    int lineBreaks = lineBreaksBefore(index, gap);
    if (lineBreaks > 0) {
      boolean atEdge = closes(token) || (followsOpener && gap.comments().isEmpty());
      startLine(atEdge ? 1 : lineBreaks, own);
    } else if (!gap.comments().isEmpty() || (index > 0 && takesSpace(index))) {
      out.append(' ');
    }
    out.append(Spacing.spelling(token));
    if (opens(token)) {
      open.push(new Opening(index, level));
    } else if (closes(token)) {
      level = open.pop().level;
    }
  }

  private int lineBreaksBefore(int index, Gap gap) {
    if (index == 0) {
      return gap.lineBreaks();
    }
    RuleToken token = tokens.get(index);
    RuleToken previous = tokens.get(index - 1);
    boolean joinsPrevious =
        (token.is("}") && previous.is("{"))
            || (token.is("{") && !token.opensStatement() && !previous.is("}") && !previous.is(";"));
    if (joinsPrevious && gap.comments().isEmpty()) {
      return 0;
    }
    boolean needsOwnLine =
        token.is("}")
            ? spansLines.get(open.element().index)
            : previous.is("{") && spansLines.get(index - 1) && !gap.breaksLine();
    return Math.max(gap.lineBreaks(), needsOwnLine ? 1 : 0);
  }

  /** The items of a list, and the words {@code then} and {@code else}, are not set in further. */
  private boolean continuesStatement(RuleToken token) {
    boolean inBlock =
        open.isEmpty() || Block.ofRule(tokens.get(open.element().index).rule()) != null;
    return inBlock
        && !token.opensStatement()
        && !token.is("{")
        && !token.is("then")
        && !token.is("else")
        && Block.ofRule(token.rule()) == null;
  }

  private boolean takesSpace(int index) {
    RuleToken left = tokens.get(index - 1);
    RuleToken right = tokens.get(index);
    if (left.is("(", "disjunction") || right.is(")", "disjunction")) {
      // Parentheses that hold whole statements are spaced as braces are.
      RuleToken last = tokens.get(closers[open.element().index] - 1);
      return !right.is(";") && (last.is(";") || last.is("}") || last.is("("));
    }
    return Spacing.parts(left, right);
  }

  private void writeComments(Gap gap, int commentLevel, boolean followsOpener) {
    boolean atEdge = followsOpener;
    for (Gap.Comment comment : gap.comments()) {
      if (comment.lineBreaks() > 0) {
        startLine(atEdge ? 1 : comment.lineBreaks(), commentLevel);
      } else if (!out.isEmpty()) {
        out.append(' ');
      }
      out.append(aligned(comment.text()));
      atEdge = false;
    }
  }

  /** A comment with a column of stars moves as a whole; any other keeps its lines as they are. */
  private String aligned(String comment) {
    List<String> lines = comment.lines().toList();
    if (!lines.stream().skip(1).allMatch(line -> line.strip().startsWith("*"))) {
      return comment;
    }
    return lines.stream()
        .map(String::strip)
        .collect(Collectors.joining("\n" + INDENT.repeat(level) + " "));
  }

  private void startLine(int lineBreaks, int newLevel) {
    if (!out.isEmpty()) {
      out.append(lineBreaks > 1 ? "\n\n" : "\n").append(INDENT.repeat(newLevel));
    }
    level = newLevel;
  }

  private static boolean opens(RuleToken token) {
    return token.is("{") || token.is("(") || token.is("[");
  }

  private static boolean closes(RuleToken token) {
    return token.is("}") || token.is(")") || token.is("]");
  }
}
