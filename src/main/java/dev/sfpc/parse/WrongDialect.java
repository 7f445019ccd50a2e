package dev.sfpc.parse;

import dev.sfpc.parse.syntax.FileSyntax;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A whole file in the other dialect has one fault, not one on each line. */
final class WrongDialect {
  private static final int MOST_FORGOTTEN_SEMICOLONS = 3;

  private WrongDialect() {}

  /** The errors of a reading, with just the first of each such file, and a hint on it. */
  static List<Problem> condense(Reading reading, ParseOptions options) {
    Map<SourceFile, Boolean> isForeign = new HashMap<>();
    List<Problem> errors = new ArrayList<>();
    for (Problem error : reading.errors()) {
      Span at = error.at();
      if (at == null || Boolean.FALSE.equals(isForeign.get(at.file()))) {
        errors.add(error);
      } else if (!isForeign.containsKey(at.file())) {
        boolean foreign = isForeign(at.file(), reading);
        isForeign.put(at.file(), foreign);
        errors.add(foreign ? error.withHint(hint(at.file(), reading, options)) : error);
      }
    }
    return errors;
  }

  private static boolean isForeign(SourceFile file, Reading reading) {
    // Much typed SFP is also classic once a semicolon is missing.
    boolean isNearlyTyped =
        reading.dialect() == SourceDialect.TYPED
            && file.text().contains(";")
            && reading.syntaxOf(file).problems().size() <= MOST_FORGOTTEN_SEMICOLONS;
    return !reading.syntaxOf(file).fits()
        && !isNearlyTyped
        && FileSyntax.accepts(file, reading.dialect().other());
  }

  private static String hint(SourceFile file, Reading reading, ParseOptions options) {
    String reason;
    if (file.includedAt() != null) {
      reason = "an included file has the dialect of its includer";
    } else if (options.dialect() != null) {
      reason = "that dialect was asked for";
    } else if (TypedSigns.in(List.of(file)).definesMain()) {
      reason = "it defines 'main'; '--dialect classic' overrides that";
    } else {
      reason = "all the files of a task have one dialect";
    }
    return "the whole file would pass as %s SFP, but is read as %s: %s"
        .formatted(reading.dialect().other().word(), reading.dialect().word(), reason);
  }
}
