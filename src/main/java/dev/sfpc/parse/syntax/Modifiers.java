package dev.sfpc.parse.syntax;

import dev.sfpc.parse.recovery.SyntaxMessage;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A classic modifier on a line of its own parses as an empty object. This joins it to the next. */
final class Modifiers {
  private static final Set<String> WORDS = Set.of("synchronized", "final", "abstract");

  private Modifiers() {}

  static List<Statement> attach(List<Statement> statements, boolean atTop, Leaves leaves) {
    if (!anyIsLone(statements)) {
      return statements;
    }
    List<Statement> joined = new ArrayList<>();
    for (int i = 0; i < statements.size(); i++) {
      Statement statement = statements.get(i);
      Statement modified = null;
      if (isLone(statement)) {
        Span word = statement.at();
        boolean goesOn =
            i + 1 < statements.size() && !word.file().text().startsWith(";", word.end());
        modified = goesOn ? modify(word.text(), statements.get(i + 1), atTop) : null;
        if (modified == null) {
          leaves.report(SyntaxMessage.LONE_MODIFIER.warning(word, word.text()));
        } else {
          i++;
        }
      }
      joined.add(modified == null ? statement : modified);
    }
    return List.copyOf(joined);
  }

  private static boolean anyIsLone(List<Statement> statements) {
    for (int i = 0; i < statements.size(); i++) {
      if (isLone(statements.get(i))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isLone(Statement statement) {
    return statement instanceof Statement.ObjectDefinition object
        && object.prototypes().isEmpty()
        && object.schemas().isEmpty()
        && WORDS.contains(object.at().text());
  }

  private static @Nullable Statement modify(String word, Statement next, boolean atTop) {
    if (word.equals("synchronized")) {
      return next instanceof Statement.ActionDefinition action ? action.asSynchronized() : null;
    } else if (word.equals("abstract") != atTop) {
      return null;
    } else if (next instanceof Statement.ObjectDefinition old) {
      return new Statement.ObjectDefinition(
          old.target(),
          old.type(),
          old.schemas(),
          old.length(),
          old.prototypes(),
          atTop,
          !atTop,
          old.at());
    } else if (atTop) {
      return null;
    } else if (next instanceof Statement.AssignmentSyntax old) {
      return new Statement.AssignmentSyntax(old.target(), old.type(), old.value(), true, old.at());
    } else if (next instanceof Statement.Declaration old) {
      return new Statement.Declaration(old.target(), old.type(), true, old.at());
    }
    return next instanceof Statement.EitherSyntax old
        ? new Statement.EitherSyntax(old.target(), old.choices(), true, old.at())
        : null;
  }
}
