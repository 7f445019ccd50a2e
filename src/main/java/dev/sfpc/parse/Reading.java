package dev.sfpc.parse;

import dev.sfpc.parse.tree.Dialect;
import dev.sfpc.parse.tree.Specification;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.List;

/** What comes of reading some files, and all that they include, in one dialect. */
record Reading(Dialect dialect, List<Specification> read, List<Problem> errors) {
  static Reading of(List<SourceFile> files, Dialect dialect, IncludePath includePath) {
    ParsedFiles parsed = new ParsedFiles(dialect);
    List<Specification> read = new ArrayList<>();
    for (SourceFile file : files) {
      List<Statement> statements = new Splicer(parsed, includePath).expand(file);
      read.add(new Specification(dialect, file, statements, parsed.takeWarnings()));
    }
    return new Reading(dialect, List.copyOf(read), parsed.errors());
  }

  List<Specification> specifications() {
    if (!isClean()) {
      throw new BadInput(errors);
    }
    return read;
  }

  boolean isClean() {
    return errors.isEmpty();
  }

  /** Whether an included file defines {@code main}, which makes the whole typed if it can be. */
  boolean isClassicWithMain() {
    if (dialect == Dialect.CLASSIC) {
      for (Specification specification : read) {
        for (Statement statement : specification.statements()) {
          if (statement instanceof Statement.ObjectDefinition object
              && object.target().first().equals("main")) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Whether this has fewer errors or, with as many, gets further before the last of them. */
  boolean fitsBetterThan(Reading other) {
    return errors.size() != other.errors.size()
        ? errors.size() < other.errors.size()
        : lastErrorOffset() > other.lastErrorOffset();
  }

  private int lastErrorOffset() {
    Span at = isClean() ? null : errors.get(errors.size() - 1).at();
    return at == null ? 0 : at.start();
  }
}
