package dev.sfpc.parse.syntax;

import dev.sfpc.parse.generated.TypedParser;
import dev.sfpc.parse.recovery.Block;
import dev.sfpc.parse.recovery.SyntaxMessage;
import dev.sfpc.source.Span;
import java.util.Set;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.WritableToken;
import org.jspecify.annotations.Nullable;

/**
 * Decides where {@code and}, {@code or}, {@code else} and {@code goal} are keywords in a typed
 * file. None is reserved, so each stays a name wherever the statement makes sense with it as one.
 */
final class TypedWords {
  private enum Sense {
    NAME,
    KEYWORD,
    /** As in {@code goal { x = 1; }}, which is an object as well as a constraint. */
    BOTH
  }

  private static final Set<String> AFTER_A_NAME =
      Set.of("; . ) : := = != < <= > >= + - * / += -= *= /= in isa extends".split(" "));
  private static final Set<String> STARTS_A_MEMBER =
      Set.of("def action global include #include #always #sometime".split(" "));
  private static final Set<String> AFTER_A_MEMBERS_NAME = Set.of(":", ":=", "isa", "extends", "{");
  private static final Pattern GOAL_IN_A_PATH =
      Pattern.compile(
          "\\bgoal\\.[\\w`]|([=,\\[.]|extends\\s)\\s*goal\\s*[;,\\]}]|extends\\s+goal\\b");

  private final Tokens tokens;
  private final Leaves leaves;
  private final String text;
  private @Nullable Boolean goalIsUsed;
  private @Nullable Token warnedOf;

  TypedWords(Tokens tokens, Leaves leaves) {
    this.tokens = tokens;
    this.leaves = leaves;
    this.text = leaves.file().text();
  }

  void beforeMember(ParserRuleContext member) {
    if (!isNext("goal")) {
      return;
    }
    Sense sense = senseOfNext(true);
    if (sense == Sense.BOTH) {
      if (goalIsUsed == null) {
        goalIsUsed = GOAL_IN_A_PATH.matcher(text).find();
      }
      boolean atTop = member.parent instanceof TypedParser.StatementContext;
      sense = settle(!goalIsUsed && (atTop || tokens.LA(2) == TypedParser.DOTTED));
    }
    if (sense == Sense.KEYWORD) {
      promote(TypedParser.GOAL);
    }
  }

  /** Whether the next token ends a comparison or an effect that has no semicolon. */
  boolean endsUnmarked() {
    int keyword = nextKeyword();
    if (keyword != Token.INVALID_TYPE) {
      promote(keyword);
    }
    String next = tokens.LT(1).getText();
    return keyword != Token.INVALID_TYPE || next.equals(")") || next.equals("then");
  }

  /** To be told of each claim, and of each branch of an effect, as it ends. */
  void afterPart(ParserRuleContext part) {
    int keyword = nextKeyword();
    if (keyword == Token.INVALID_TYPE || isBlockOfQuantifier(part)) {
      return;
    }
    boolean inIf = false;
    RuleContext outer = part.parent;
    for (;
        Block.ofRule(TypedParser.ruleNames[outer.getRuleIndex()]) == null;
        outer = outer.parent) {
      inIf |=
          outer instanceof TypedParser.ImplicationContext
              || outer instanceof TypedParser.BranchingContext;
    }
    if (keyword == TypedParser.ELSE ? !inIf : !(part instanceof TypedParser.ClaimContext)) {
      return;
    }
    Sense sense = senseOfNext(outer instanceof TypedParser.MembersContext || outer.parent == null);
    if (sense == Sense.BOTH) {
      boolean sharesLine = tokens.LT(-1).getLine() == tokens.LT(1).getLine();
      sense = settle(sharesLine);
    }
    if (sense == Sense.KEYWORD) {
      promote(keyword);
    }
  }

  /** A word after such a block speaks of the whole quantifier, which ends next. */
  private static boolean isBlockOfQuantifier(ParserRuleContext part) {
    return (part instanceof TypedParser.AllContext
            || (part instanceof TypedParser.AnyContext any && any.tail == null))
        && part.parent.parent instanceof TypedParser.QuantifiedContext;
  }

  private Sense settle(boolean asKeyword) {
    if (!asKeyword && !tokens.LT(1).equals(warnedOf)) {
      warnedOf = tokens.LT(1);
      Span word = leaves.span(tokens.LT(1));
      leaves.report(
          SyntaxMessage.WORD_AS_NAME
              .warning(word, word.text())
              .withHint(
                  "for the keyword, put what follows in parentheses; for the name, put it between backticks"));
    }
    return asKeyword ? Sense.KEYWORD : Sense.NAME;
  }

  private Sense senseOfNext(boolean amongMembers) {
    // In a row of such words, names and keywords take turns.
    int after = 2;
    while (textOf(after).equals("and") || textOf(after).equals("or")) {
      after++;
    }
    if (AFTER_A_NAME.contains(textOf(after)) == (after % 2 == 0)) {
      return Sense.NAME;
    } else if (amongMembers && textOf(2).equals("{")) {
      return senseOfBlock(3);
    }
    return amongMembers && textOf(3).equals(";") ? Sense.BOTH : Sense.KEYWORD;
  }

  /** The first statement that is not {@code name = value;} shows what a block holds. */
  private Sense senseOfBlock(int start) {
    int at = start;
    while (true) {
      String first = textOf(at);
      String second = textOf(at + 1);
      if (first.equals(";")) {
        at++;
      } else if (first.equals("}")) {
        return Sense.BOTH;
      } else if (second.equals("=") && tokens.LA(at) != TypedParser.DOTTED) {
        at = endOfValue(at + 2);
        if (!textOf(at).equals(";")) {
          return Sense.KEYWORD;
        }
      } else {
        boolean startsWithName = !Set.of("not", "if", "(", "{").contains(first);
        boolean isLink = textOf(at + 2).equals(";") && !second.equals(";") && !second.equals("}");
        boolean isMember =
            (STARTS_A_MEMBER.contains(first) && !AFTER_A_NAME.contains(second))
                || (startsWithName && (AFTER_A_MEMBERS_NAME.contains(second) || isLink));
        return isMember ? Sense.NAME : Sense.KEYWORD;
      }
    }
  }

  private int endOfValue(int start) {
    int at = start;
    int open = 0;
    do {
      String token = textOf(at++);
      open += token.equals("[") ? 1 : token.equals("]") ? -1 : 0;
    } while (open > 0 && tokens.LA(at) != Token.EOF);
    return at;
  }

  private int nextKeyword() {
    if (isNext("and")) {
      return TypedParser.AND;
    } else if (isNext("or")) {
      return TypedParser.OR;
    }
    return isNext("else") ? TypedParser.ELSE : Token.INVALID_TYPE;
  }

  private boolean isNext(String word) {
    Token next = tokens.LT(1);
    return next.getType() == TypedParser.NAME
        && next.getStopIndex() + 1 - next.getStartIndex() == word.length()
        && text.startsWith(word, next.getStartIndex());
  }

  private String textOf(int ahead) {
    return tokens.LT(ahead).getText();
  }

  private void promote(int keyword) {
    ((WritableToken) tokens.LT(1)).setType(keyword);
  }
}
