package dev.sfpc.parse.syntax;

import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.Problem;
import dev.sfpc.source.SourceFile;
import java.util.List;

/**
 * One file as written, its includes not yet followed.
 *
 * @param statements where there are errors, those that could be made out
 * @param problems errors and warnings, in the order of the text
 * @param fits whether the grammar accepts the file
 * @param soundStatements how many statements it accepts, at any depth
 * @param depth the most levels of nesting in it
 * @param includesInBlocks whether an include stands anywhere but at the top level
 */
public record FileSyntax(
    List<Statement> statements,
    List<Problem> problems,
    boolean fits,
    int soundStatements,
    int depth,
    boolean includesInBlocks) {

  /** Parses in ANTLR's fast mode; only a file that fails there is read again, for its errors. */
  public static FileSyntax of(SourceFile file, SourceDialect dialect) {
    FileSyntax quick = pass(file, dialect).quickly();
    return quick != null ? quick : pass(file, dialect).thoroughly();
  }

  /** Whether the dialect's grammar accepts the file. */
  public static boolean accepts(SourceFile file, SourceDialect dialect) {
    return pass(file, dialect).quickly() != null;
  }

  static Pass<?> pass(SourceFile file, SourceDialect dialect) {
    return dialect == SourceDialect.CLASSIC ? new ClassicPass(file) : new TypedPass(file);
  }
}
