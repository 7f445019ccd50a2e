package dev.sfpc.parse.syntax;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.parse.recovery.SyntaxMessage;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.Relation;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.parse.tree.ValueSyntax;
import dev.sfpc.parse.tree.ValueSyntax.Word;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Builds the parts of the tree that are read straight off the text: spans, paths and literals. */
final class Leaves {
  private static final List<String> CLASSIC_BLOCKS =
      List.of("goal", "global", "always", "sometime");
  private static final List<String> TYPED_BLOCKS = List.of("global", "#always", "#sometime");

  private static final Set<String> LIKE_CONSTRAINTS =
      Set.of("constraint", "constraints", "condition", "conditions");

  private final SourceFile file;
  private final SourceDialect dialect;
  private final String text;
  private final List<Problem> problems = new ArrayList<>();
  private boolean hasGaps;

  // A large file repeats its names and paths many times over; each is kept once.
  private final Map<String, String> names = new HashMap<>();
  private final Map<String, List<String>> paths = new HashMap<>();

  Leaves(SourceFile file, SourceDialect dialect) {
    this.file = file;
    this.dialect = dialect;
    this.text = file.text();
  }

  SourceFile file() {
    return file;
  }

  SourceDialect dialect() {
    return dialect;
  }

  void report(Problem problem) {
    problems.add(problem);
  }

  /** Those reported here and the given ones, in the order of the text. */
  List<Problem> problems(List<Problem> others) {
    List<Problem> all = new ArrayList<>(problems);
    all.addAll(others);
    if (all.size() > 1) {
      all.sort(Comparator.comparingInt(one -> Objects.requireNonNull(one.at()).start()));
    }
    return all;
  }

  /** Notes that a statement was given up, so that what seems missing may only have been lost. */
  void noteGaps() {
    hasGaps = true;
  }

  boolean hasGaps() {
    return hasGaps;
  }

  /** Warns of {@code Global { }}, which parses as an object and so would constrain nothing. */
  void checkPlainObject(DottedPath name) {
    if (LIKE_CONSTRAINTS.contains(name.at().text().toLowerCase(Locale.ROOT))) {
      report(
          SyntaxMessage.OBJECT_LIKE_CONSTRAINT
              .warning(name.at(), name)
              .withHint(
                  "write a rule in a 'global' block; if an object is meant, put its name between backticks"));
    }
    for (String keyword : dialect == SourceDialect.CLASSIC ? CLASSIC_BLOCKS : TYPED_BLOCKS) {
      if (keyword.replace("#", "").equalsIgnoreCase(name.at().text())) {
        report(SyntaxMessage.OBJECT_LIKE_KEYWORD.warning(name.at(), name, keyword));
      }
    }
  }

  Span span(Token token) {
    return new Span(file, token.getStartIndex(), token.getStopIndex() + 1);
  }

  /** The text of a rule, without the semicolon that may end it. */
  Span span(ParserRuleContext rule) {
    int end = rule.stop.getStopIndex() + 1;
    if (text.charAt(end - 1) == ';') {
      do {
        end--;
      } while (text.charAt(end - 1) <= ' ');
    }
    return new Span(file, rule.start.getStartIndex(), end);
  }

  String name(ParserRuleContext word) {
    return reference(word).first();
  }

  DottedPath reference(ParserRuleContext path) {
    return reference(span(path));
  }

  DottedPath reference(Span at) {
    String written = at.text();
    List<String> path = paths.get(written);
    if (path == null) {
      path =
          written.indexOf('.') < 0 && isBare(written) ? List.of(intern(written)) : split(written);
      SizeLimit.PATH_LENGTH.check(path.size(), at);
      for (String name : path) {
        SizeLimit.NAME_LENGTH.check(name.length(), at);
      }
      paths.put(written, path);
    }
    return new DottedPath(path, at);
  }

  private static boolean isBare(String written) {
    return written.charAt(0) != '`' && written.charAt(written.length() - 1) != ']';
  }

  /** The names of a path, without the spaces and comments that may stand between its tokens. */
  private List<String> split(String written) {
    List<String> path = new ArrayList<>();
    StringBuilder name = new StringBuilder();
    int at = 0;
    while (at < written.length()) {
      char c = written.charAt(at++);
      if (c == '.') {
        path.add(intern(name.toString()));
        name.setLength(0);
      } else if (c == '`') {
        for (; written.charAt(at) != '`'; at++) {
          name.append(written.charAt(written.charAt(at) == '\\' ? ++at : at));
        }
        at++;
      } else if (c == '/' && written.charAt(at) == '*') {
        at = written.indexOf("*/", at + 1) + 2;
      } else if (c == '/' || c == '#') {
        at = written.indexOf('\n', at) + 1;
      } else if (c > ' ' && c < 0x7F) {
        name.append(c);
      }
    }
    path.add(intern(name.toString()));
    return List.copyOf(path);
  }

  private String intern(String name) {
    String known = names.putIfAbsent(name, name);
    return known == null ? name : known;
  }

  /**
   * A path where a value stands, and where a few words therefore are values themselves.
   *
   * @param binders gives the names that a rule binds for the rules inside it
   */
  ValueSyntax pathOrWord(
      ParserRuleContext rule, Function<RuleContext, List<ParserRuleContext>> binders) {
    DottedPath path = reference(rule);
    ValueSyntax word = wordFor(path);
    for (RuleContext outer = rule.parent; word != path && outer != null; outer = outer.parent) {
      for (ParserRuleContext binder : binders.apply(outer)) {
        if (name(binder).equals(path.first())) {
          return path;
        }
      }
    }
    return word;
  }

  private ValueSyntax wordFor(DottedPath path) {
    if (path.names().size() > 1 || text.charAt(path.at().start()) == '`') {
      return path;
    }
    Span at = path.at();
    boolean classic = dialect == SourceDialect.CLASSIC;
    return switch (path.first()) {
      case "true" -> new ValueSyntax.BoolSyntax(true, at);
      case "false" -> new ValueSyntax.BoolSyntax(false, at);
      case "null" -> new ValueSyntax.SpecialSyntax(Word.NULL, at);
      case "yes", "on" -> classic ? new ValueSyntax.BoolSyntax(true, at) : path;
      case "no", "off" -> classic ? new ValueSyntax.BoolSyntax(false, at) : path;
      case "nil" -> classic ? new ValueSyntax.SpecialSyntax(Word.NULL, at) : path;
      case "any" -> classic ? new ValueSyntax.SpecialSyntax(Word.ANY, at) : path;
      case "NULL" -> classic ? path : new ValueSyntax.SpecialSyntax(Word.NULL, at);
      case "TBD" -> classic ? path : new ValueSyntax.SpecialSyntax(Word.TBD, at);
      case "unknown" -> classic ? path : new ValueSyntax.SpecialSyntax(Word.UNKNOWN, at);
      case "nothing", "undefined" ->
          classic ? path : new ValueSyntax.SpecialSyntax(Word.NOTHING, at);
      default -> path;
    };
  }

  ValueSyntax.IntSyntax integer(Token token) {
    return integer(span(token));
  }

  ValueSyntax.IntSyntax integer(Span at) {
    try {
      return new ValueSyntax.IntSyntax(Long.parseLong(text, at.start(), at.end(), 10), at);
    } catch (NumberFormatException e) {
      report(SyntaxMessage.INTEGER_RANGE.error(at));
      return new ValueSyntax.IntSyntax(0, at);
    }
  }

  ValueSyntax.RealSyntax real(Token token) {
    Span at = span(token);
    double value = Double.parseDouble(at.text());
    if (Double.isInfinite(value)) {
      report(SyntaxMessage.REAL_RANGE.error(at));
    }
    return new ValueSyntax.RealSyntax(value, at);
  }

  /** A string in quotes, raw or not. */
  ValueSyntax.TextSyntax string(Token token) {
    Span at = span(token);
    String value =
        text.charAt(at.start()) == 'r'
            ? text.substring(at.start() + 2, at.end() - 1)
            : Escapes.resolve(new Span(file, at.start() + 1, at.end() - 1), problems);
    return new ValueSyntax.TextSyntax(intern(value), at);
  }

  /** The {@code n} of {@code within n}. */
  int steps(Token token) {
    ValueSyntax.IntSyntax steps = integer(token);
    if (steps.value() < 0) {
      report(SyntaxMessage.NEGATIVE_STEPS.error(steps.at()));
      return 0;
    }
    SizeLimit.WITHIN_STEPS.check(steps.value(), steps.at());
    return (int) steps.value();
  }

  /** Whether a bound has a {@code %}, which must not follow a chain of operators. */
  boolean isPercentage(@Nullable Token sign, @Nullable ParserRuleContext chain) {
    if (sign != null && chain != null) {
      report(
          SyntaxMessage.SHARE_OF_A_PART
              .error(span(sign))
              .withHint("put the whole number before it in parentheses"));
    }
    return sign != null;
  }

  Relation relation(ParserRuleContext operator) {
    int at = operator.start.getStartIndex();
    int length = operator.start.getStopIndex() + 1 - at;
    return switch (text.charAt(at)) {
      case '=' -> Relation.EQUAL;
      case '<' -> length == 1 ? Relation.LESS : Relation.AT_MOST;
      case '>' -> length == 1 ? Relation.GREATER : Relation.AT_LEAST;
      default -> operator.start.getText().equals("is") ? Relation.EQUAL : Relation.NOT_EQUAL;
    };
  }
}
