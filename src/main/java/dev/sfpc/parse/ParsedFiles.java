package dev.sfpc.parse;

import dev.sfpc.parse.syntax.Syntax;
import dev.sfpc.parse.tree.Dialect;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Parses each file once, in one dialect, and gathers the problems. */
final class ParsedFiles {
  private final Dialect dialect;
  private final Map<SourceFile, Syntax> parsed = new HashMap<>();
  private final Set<Problem> errors = new LinkedHashSet<>();
  private final List<Problem> warnings = new ArrayList<>();

  ParsedFiles(Dialect dialect) {
    this.dialect = dialect;
  }

  Syntax syntaxOf(SourceFile file) {
    Syntax syntax = parsed.get(file);
    if (syntax == null) {
      syntax = Syntax.of(file, dialect);
      parsed.put(file, syntax);
      errors.addAll(syntax.errors());
      if (dialect == Dialect.CLASSIC) {
        warnings.addAll(TypedSigns.directivesReadAsComments(file));
      }
    }
    return syntax;
  }

  void report(Problem error) {
    errors.add(error);
  }

  List<Problem> errors() {
    return List.copyOf(errors);
  }

  /** The warnings since the last call. */
  List<Problem> takeWarnings() {
    List<Problem> taken = List.copyOf(warnings);
    warnings.clear();
    return taken;
  }
}
