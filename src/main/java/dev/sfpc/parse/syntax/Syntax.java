package dev.sfpc.parse.syntax;

import dev.sfpc.parse.tree.Dialect;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import java.util.List;

/**
 * One file as written, its includes not yet followed.
 *
 * @param statements where there are errors, only the includes that could be made out
 * @param depth the most levels of nesting in it
 * @param includesInBlocks whether an include stands anywhere but at the top level
 */
public record Syntax(
    List<Statement> statements, List<Problem> errors, int depth, boolean includesInBlocks) {

  /** Parses in ANTLR's fast mode; only a file that fails there is read again, for its errors. */
  public static Syntax of(SourceFile file, Dialect dialect) {
    return pass(file, dialect).quickly().orElseGet(() -> pass(file, dialect).thoroughly());
  }

  private static Pass pass(SourceFile file, Dialect dialect) {
    return dialect == Dialect.CLASSIC ? new ClassicPass(file) : new TypedPass(file);
  }
}
