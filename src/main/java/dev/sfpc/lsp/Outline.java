package dev.sfpc.lsp;

import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.SymbolKind;
import org.jspecify.annotations.Nullable;

/** The definitions of a file, nested as they are written. */
final class Outline {
  private static final Pattern FIRST_WORD = Pattern.compile("(?:constraint\\s+)?(#?\\w+)");

  private Outline() {}

  static List<DocumentSymbol> of(List<Statement> statements) {
    return statements.stream()
        .filter(statement -> !(statement instanceof Statement.IncludeSyntax))
        .map(Outline::of)
        .toList();
  }

  private static DocumentSymbol of(Statement statement) {
    Span at = statement.at();
    if (statement instanceof Statement.SchemaSyntax schema) {
      return named(schema.name(), SymbolKind.Class, at, of(schema.members()));
    } else if (statement instanceof Statement.Enumeration enumeration) {
      List<DocumentSymbol> elements =
          enumeration.elements().stream()
              .map(name -> named(name, SymbolKind.EnumMember, name.at(), List.of()))
              .toList();
      return named(enumeration.name(), SymbolKind.Enum, at, elements);
    } else if (statement instanceof Statement.StateSyntax state) {
      return named(state.name(), SymbolKind.Namespace, at, of(state.members()));
    } else if (statement instanceof Statement.ObjectDefinition object) {
      return object(object);
    } else if (statement instanceof Statement.ActionDefinition action) {
      return named(action.target(), SymbolKind.Method, at, List.of());
    }
    DottedPath attribute = attributeOf(statement);
    if (attribute != null) {
      return named(attribute, SymbolKind.Field, at, List.of());
    }
    Matcher word = FIRST_WORD.matcher(at.text());
    Span keyword =
        word.lookingAt()
            ? new Span(at.file(), at.start() + word.start(1), at.start() + word.end(1))
            : at;
    return new DocumentSymbol(
        keyword.text(), SymbolKind.Boolean, Positions.of(at), Positions.of(keyword));
  }

  private static DocumentSymbol object(Statement.ObjectDefinition object) {
    List<DocumentSymbol> members = new ArrayList<>();
    for (Statement.Prototype prototype : object.prototypes()) {
      if (prototype instanceof Statement.Prototype.Body body) {
        members.addAll(of(body.members()));
      }
    }
    DocumentSymbol symbol = named(object.target(), SymbolKind.Object, object.at(), members);
    symbol.setDetail(
        object.schemas().stream().map(DottedPath::toString).collect(Collectors.joining(", ")));
    return symbol;
  }

  private static @Nullable DottedPath attributeOf(Statement statement) {
    if (statement instanceof Statement.AssignmentSyntax assignment) {
      return assignment.target();
    } else if (statement instanceof Statement.Declaration declaration) {
      return declaration.target();
    } else if (statement instanceof Statement.EitherSyntax either) {
      return either.target();
    }
    return statement instanceof Statement.LinkSyntax link ? link.target() : null;
  }

  private static DocumentSymbol named(
      DottedPath name, SymbolKind kind, Span whole, List<DocumentSymbol> members) {
    return new DocumentSymbol(
        name.toString(), kind, Positions.of(whole), Positions.of(name.at()), null, members);
  }
}
