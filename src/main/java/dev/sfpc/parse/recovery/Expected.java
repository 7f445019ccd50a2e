package dev.sfpc.parse.recovery;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.NoViableAltException;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.atn.ATNConfig;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.jspecify.annotations.Nullable;

/** Keeps track of what would fit at the parser's current token, and words it. */
final class Expected {
  private static final int MOST_LISTED = 7;

  /** Tokens that would fit but that nobody has forgotten, and second spellings. */
  private static final Set<String> UNLISTED =
      Set.of(
          "'.'",
          "'is'",
          "'isnt'",
          "'isnot'",
          "'always'",
          "'sub'",
          "DOTTED",
          "EOF",
          "NEGATIVE",
          "'+'",
          "'-'",
          "'*'",
          "'/'",
          "'%'",
          "'and'",
          "'or'",
          "'else'",
          "AND",
          "OR",
          "ELSE");

  /** A lone name is a whole classic member, but seldom what was meant. */
  private static final Set<String> AFTER_A_BARE_OBJECT = Set.of("'{'", "'}'", "END");

  // The parser passes every optional part that it does not take before it fails.
  private final List<Integer> statesPassed = new ArrayList<>();
  private int tokenIndex = -1;

  void note(Parser parser) {
    moveTo(parser.getCurrentToken());
    statesPassed.add(parser.getState());
  }

  void note(NoViableAltException failure) {
    moveTo(failure.getOffendingToken());
    if (failure.getDeadEndConfigs() != null) {
      for (ATNConfig config : failure.getDeadEndConfigs()) {
        statesPassed.add(config.state.stateNumber);
      }
    }
  }

  private void moveTo(Token token) {
    if (token.getTokenIndex() != tokenIndex) {
      tokenIndex = token.getTokenIndex();
      statesPassed.clear();
    }
  }

  /** The grammar's names for the tokens that would fit, in the grammar's order. */
  Set<String> tokens(Parser parser) {
    ATN atn = parser.getATN();
    IntervalSet types = new IntervalSet();
    for (int state : statesPassed) {
      types.addAll(atn.nextTokens(atn.states.get(state)));
    }
    types.remove(Token.EPSILON);
    Set<String> names = new LinkedHashSet<>();
    for (int type : types.toList()) {
      names.add(parser.getVocabulary().getDisplayName(type));
    }
    return names;
  }

  /** Words a set of {@link #tokens} that were expected in the given rule. */
  static String describe(Set<String> tokens, String rule, Block block) {
    if (tokens.contains("NAME")) {
      return tokens.contains("STRING") && !tokens.contains("'{'")
          ? "a value"
          : startingWithName(rule);
    } else if (rule.equals("group") && tokens.contains("'('")) {
      return "a set such as '(a, b)'";
    } else if (block == Block.MEMBERS && tokens.equals(AFTER_A_BARE_OBJECT)) {
      return "'=', 'isref', 'isa' or '{'";
    }
    Set<String> listed = new LinkedHashSet<>();
    if (tokens.contains("'<='")) {
      listed.add("a comparison");
    }
    for (String token : tokens) {
      String word = word(token, tokens, block);
      if (word != null) {
        listed.add(word);
      }
    }
    return either(listed.stream().limit(MOST_LISTED).toList());
  }

  private static String startingWithName(String rule) {
    return switch (rule) {
      case "constraint", "claim", "junctions", "implication", "negation" -> "a constraint";
      case "branch", "branching" -> "an effect";
      case "test" -> "a list of values, or the path of a set";
      case "type", "typeName" -> "a type";
      case "definition" -> "'=', ':=', 'isa', 'extends' or '{'";
      case "prototype" -> "an object's name or '{'";
      default -> "a name";
    };
  }

  private static @Nullable String word(String token, Set<String> all, Block block) {
    boolean isComparison = all.contains("'<='") && token.matches("'([<>!]?=|[<>]|in|not|has)'");
    boolean isIndex = token.equals("'['") && all.size() > 1;
    boolean endsBlock = token.equals("'}'") && all.contains("END");
    if (UNLISTED.contains(token) || isComparison || isIndex || endsBlock) {
      return null;
    }
    return switch (token) {
      case "END" ->
          all.contains("'then'") && block.holdsConstraints() ? null : "the end of the statement";
      case "INTEGER" -> "an integer";
      case "STRING" -> "a string";
      default -> token;
    };
  }

  private static String either(List<String> choices) {
    int last = choices.size() - 1;
    return last < 1
        ? choices.stream().findFirst().orElse("something else")
        : String.join(", ", choices.subList(0, last)) + " or " + choices.get(last);
  }
}
