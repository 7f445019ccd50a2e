package dev.sfpc.fmt;

import dev.sfpc.parse.Parser;
import dev.sfpc.parse.PartialParse;
import dev.sfpc.parse.syntax.FileSyntax;
import dev.sfpc.parse.syntax.RuleToken;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entry to formatting. No text is given out before it has been seen to parse as the old. */
public final class Reformatting {
  private Reformatting() {}

  /**
   * The text of a file in the standard layout. Its includes are not read.
   *
   * @param given the dialect; null to detect it
   * @throws BadInput if the file has a syntax error
   */
  public static String of(SourceFile file, @Nullable SourceDialect given) {
    PartialParse before = Parser.alone(file, given);
    if (!before.errors().isEmpty()) {
      throw new BadInput(before.errors());
    }
    // A file takes the dialect of its includer, so one that passes as both must keep both meanings:
    // 'a-b' is a subtraction in one and a name in the other.
    List<PartialParse> readings = new ArrayList<>(List.of(before));
    SourceDialect other = before.whole().dialect().other();
    if (given == null && FileSyntax.accepts(file, other)) {
      readings.add(other == SourceDialect.TYPED ? 0 : 1, Parser.alone(file, other));
    }
    for (PartialParse reading : readings) {
      String text = Layout.of(file.text(), RuleToken.allIn(file, reading.whole().dialect()));
      SourceFile result = new SourceFile(file.name(), text, null);
      if (text.equals(file.text())
          || readings.stream()
              .allMatch(
                  old -> isSame(old, result, old.whole().dialect() == other ? other : given))) {
        return text;
      }
    }
    Problem refusal = FormatMessage.MEANING_WOULD_CHANGE.error(null, file.name());
    throw new BadInput(
        given == null ? refusal.withHint("say which dialect it is in with --dialect") : refusal);
  }

  private static boolean isSame(
      PartialParse before, SourceFile result, @Nullable SourceDialect dialect) {
    PartialParse after = Parser.alone(result, dialect);
    return after.whole().dialect() == before.whole().dialect()
        && after.errors().size() == before.errors().size()
        && SyntaxEquality.holds(
            before.statementsByFile().get(before.whole().file()),
            after.statementsByFile().get(result));
  }
}
