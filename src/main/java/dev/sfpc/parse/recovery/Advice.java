package dev.sfpc.parse.recovery;

import static dev.sfpc.parse.recovery.Block.CONSTRAINTS;
import static dev.sfpc.parse.recovery.Block.DISJUNCTION;
import static dev.sfpc.parse.recovery.Block.FILE;
import static dev.sfpc.parse.recovery.Block.GOALS;
import static dev.sfpc.parse.recovery.Block.MEMBERS;
import static dev.sfpc.parse.recovery.Block.MUTATIONS;

import dev.sfpc.parse.tree.SourceDialect;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A hint for a common slip.
 *
 * @param sketch found in the {@link Mistake#sketch} of the mistakes that it applies to
 * @param isForeign whether the slip is to write the other dialect
 * @param blocks where it applies; empty for anywhere
 */
record Advice(Pattern sketch, String hint, boolean isForeign, List<Block> blocks) {
  private static final Block[] IN_CONSTRAINTS = {GOALS, CONSTRAINTS, DISJUNCTION};

  private static final List<Advice> FOR_CLASSIC =
      List.of(
          foreign("^(def|action) @@\\w", "write 'procedure'", FILE, MEMBERS),
          foreign("^import @@\"", "write 'include \"file.sfp\"'"),
          foreign("^enum @@\\w", "use strings for the values", FILE),
          foreign(": @@\\*", "write 'name isref Schema'"),
          foreign(": @@\\[", "write 'name isset Schema'"),
          foreign(": @@=", "copy an object with 'name extends other'"),
          foreign(": \\w+ @@=", "give a type or a value, not both"),
          foreign("extends \\S+ @@,", "write 'name extends prototype { }'"),
          of("^(global|always|sometime) @@[\\w(]", "write the constraints between braces", FILE),
          foreign("^(not )?\\( ?[^()]+ @@;", "join alternatives with 'or'", IN_CONSTRAINTS),
          of("is not @@", "write 'isnt' or '!='"),
          of(
              "\\d @@\\.\\d+ ?%",
              "a percentage is whole; for 99.5%, compare '1000 * count(...)' with '995 * count(...)'"),
          of("\\d @@\\.\\d", "classic SFP has only integers; write other numbers as strings"),
          of("^include @@\"", "an include stands at the top level"),
          of("^include @@", "write the file's name between double quotes", FILE),
          of(
              "^(goal|global|always|sometime) @@(constraint|\\{)",
              "such a block stands at the top level; is a '}' missing above?",
              MEMBERS,
              CONSTRAINTS),
          of("^(after|before) @@\\{|^within @@\\d", "such a block stands directly inside 'goal'"),
          of("^(schema|class|abstract) @@\\w", "this stands only at the top level", MEMBERS),
          of(
              "^(@@\\w+\\.|\\w+ @@(=|is |isref|isset|\\[))",
              "at the top level, write '!path = value'; an initial value belongs in its object",
              FILE),
          of("@@-[A-Za-z0-9]|\\w-\\d+ @@\\.", "a name with '-' in it stands between backticks"),
          of("@@_", "a classic name starts with a letter, or stands between backticks"));

  private static final List<Advice> FOR_TYPED =
      List.of(
          foreign("^(synchronized |sub |procedure )+\\w+ @@", "write 'def'", FILE, MEMBERS),
          foreign("^class \\w+ @@", "write 'schema'", FILE),
          foreign(
              "^(\\w+ state|goal constraint) @@\\{",
              "a task is two files, each with 'main { }'",
              FILE),
          foreign("^global constraint @@", "write 'global { }'"),
          foreign("^(final|abstract) \\w+ @@", "leave the first word out"),
          foreign("@@isref ", "write 'name: Schema'"),
          foreign("isref @@", "write 'name: *Schema = null;'"),
          foreign("isset @@|@@isset ", "write 'name: []Type = [ ];'"),
          foreign("@@is | is @@", "write '='"),
          foreign("@@isno?t ", "write '!='"),
          foreign("(=|in) @@\\(", "write a vector as '[a, b]'"),
          foreign("^@@!\\w", "leave the '!' out"),
          foreign("@@(add|remove) ?\\(", "a vector changes only as a whole, with '='", MUTATIONS),
          foreign("@@has ", "write 'value in path'", IN_CONSTRAINTS),
          of("\\w @@-\\d", "to subtract, put a space after the '-' too"),
          foreign("^(foreach|forsome) @@", "write 'forall' or 'exist'", IN_CONSTRAINTS),
          foreign("@@#(?!(always|sometime|include)\\b)", "a comment starts with '//'"),
          of(
              "extends [\\w.-]+ @@\\{|^@@\\{",
              "a body after a prototype needs a ',' before it",
              FILE,
              MEMBERS),
          of("isa [\\w-]+ @@", "an instance needs a body, if only '{ }'"),
          of(": [^=]+ @@;", "give it a value, if only 'TBD'", FILE, MEMBERS),
          of("^(schema|enum) \\S+ @@|^import @@\"", "this stands only at the top level", MEMBERS),
          of("^global @@[=:.]", "'global' cannot name an attribute"));

  private static final List<Advice> FOR_BOTH =
      List.of(
          of("= @@=", "SFP compares with a single '='"),
          of("< @@>", "write '!='"),
          of("@@%", "a percentage is the bound of a quantifier: 'exist (T as x) >= 75% { C }'"),
          of("@@&&", "write 'and'"),
          of("@@\\|\\|", "write 'or'"),
          of("@@![\\w(]", "write 'not'", IN_CONSTRAINTS),
          of(
              "\\b(total|sum) ?(@@)?\\(",
              "add up with 'sum(x.size for T as x if C)', and count with 'count(T as x if C)'"),
          of("\\bcount ?(@@)?\\(", "write 'count(T as x)' or 'count(T as x if C)'"),
          of(
              "^else\\b|@@else\\b",
              "'else' follows 'if C then D' directly, with no ';' before it in classic"),
          of(
              "= \\S+ @@([+*/]|- )",
              "a value is computed only in a constraint, an effect, a cost or a duration",
              FILE,
              MEMBERS),
          of("^\\S+ @@,|= [^(\\[]+ @@,", "statements are not separated by commas", FILE, MEMBERS),
          of("^\\S+ ?: @@[\\d\"]", "write '=' before a value, and ':' before a type"));

  private static Advice of(String sketch, String hint, Block... blocks) {
    return new Advice(Pattern.compile(sketch), hint, false, List.of(blocks));
  }

  private static Advice foreign(String sketch, String hint, Block... blocks) {
    return new Advice(Pattern.compile(sketch), hint, true, List.of(blocks));
  }

  static Optional<Advice> on(Mistake mistake) {
    String sketch = mistake.sketch();
    for (List<Advice> table :
        List.of(mistake.dialect() == SourceDialect.CLASSIC ? FOR_CLASSIC : FOR_TYPED, FOR_BOTH)) {
      for (Advice advice : table) {
        if ((advice.blocks.isEmpty() || advice.blocks.contains(mistake.block()))
            && advice.sketch.matcher(sketch).find()) {
          return Optional.of(advice);
        }
      }
    }
    return Optional.empty();
  }
}
