package dev.sfpc.lsp;

import dev.sfpc.fmt.Reformatting;
import dev.sfpc.normalize.symbols.SymbolTable;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextEdit;
import org.jspecify.annotations.Nullable;

/** Answers the editor's questions about one open file. */
record Answers(OpenFile file, OpenFiles files) {
  List<CompletionItem> completions(Position position) {
    return Completions.at(position, file, files);
  }

  @Nullable Hover hover(Position position) {
    FileInContext context = parsed();
    SymbolTable.Use use =
        context.symbols().useAt(context.own(), Positions.offset(context.own(), position));
    if (use == null) {
      return null;
    }
    String code = "```sfp\n" + String.join("\n", use.symbol().description()) + "\n```";
    return new Hover(new MarkupContent(MarkupKind.MARKDOWN, code), Positions.of(use.at()));
  }

  List<Location> definition(Position position) {
    FileInContext context = parsed();
    int offset = Positions.offset(context.own(), position);
    for (Map.Entry<Span, SourceFile> include : context.parse().included().entrySet()) {
      Span at = include.getKey();
      if (at.file() == context.own() && at.start() <= offset && offset <= at.end()) {
        return List.of(location(new Span(include.getValue(), 0, 0)));
      }
    }
    SymbolTable.Use use = context.symbols().useAt(context.own(), offset);
    Span definedAt = use == null ? null : use.symbol().definedAt();
    return definedAt == null ? List.of() : List.of(location(definedAt));
  }

  List<DocumentSymbol> outline() {
    return Outline.of(parsed().ownStatements());
  }

  /** One edit, which leaves out the lines at both ends that stay as they are. */
  List<TextEdit> formatting(@Nullable SourceDialect dialect) {
    SourceFile source = file.source();
    List<String> before = List.of(file.text().split("(?<=\n)", -1));
    List<String> after = List.of(Reformatting.of(source, dialect).split("(?<=\n)", -1));
    if (before.equals(after)) {
      return List.of();
    }
    int shared = Math.min(before.size(), after.size());
    int head = 0;
    while (head < shared && before.get(head).equals(after.get(head))) {
      head++;
    }
    int tail = 0;
    while (head + tail < shared
        && before.get(before.size() - 1 - tail).equals(after.get(after.size() - 1 - tail))) {
      tail++;
    }
    Span replaced =
        new Span(
            source,
            length(before.subList(0, head)),
            length(before.subList(0, before.size() - tail)));
    String text = String.join("", after.subList(head, after.size() - tail));
    return List.of(
        new TextEdit(
            Positions.of(replaced), file.hasWindowsLineEnds() ? text.replace("\n", "\r\n") : text));
  }

  private static int length(List<String> lines) {
    return lines.stream().mapToInt(String::length).sum();
  }

  /** A block that is left open would take all that follows with it. */
  private FileInContext parsed() {
    FileInContext context = files.parse(file);
    return context.parse().errors().isEmpty()
        ? context
        : files.parse(file.withText(Unfinished.of(file.text(), context.dialect()).closed()));
  }

  private Location location(Span at) {
    return new Location(files.uriOf(at.file()), Positions.of(at));
  }
}
