package dev.sfpc.lsp;

import dev.sfpc.normalize.symbols.SourceSymbol;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Span;
import dev.sfpc.task.QualifiedName;
import java.util.Iterator;
import java.util.List;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Offers the names that could stand at the cursor. */
final class Completions {
  /** Takes the place of the word at the cursor, which may be empty or look like a keyword. */
  private static final String PLACEHOLDER = "nameAtTheCursor";

  private Completions() {}

  static List<CompletionItem> at(Position position, OpenFile file, OpenFiles files) {
    SourceFile source = file.source();
    String text = file.text();
    SourceDialect dialect = files.parse(file).dialect();
    int cursor = Positions.offset(source, position);
    int start = startOfWord(source, cursor, dialect);
    int end = cursor;
    if (text.startsWith("`", start) && start < cursor && text.startsWith("`", cursor)) {
      end++;
    }
    Range replaced = Positions.of(new Span(source, start, end));
    while (end < text.length() && isNamePart(text.charAt(end), dialect)) {
      end++;
    }
    Unfinished unfinished =
        Unfinished.of(text.substring(0, start) + PLACEHOLDER + text.substring(end), dialect);
    for (Iterator<String> guesses =
            unfinished.completionsAfter(start + PLACEHOLDER.length()).iterator();
        guesses.hasNext(); ) {
      FileInContext context = files.parse(file.withText(guesses.next()));
      List<SourceSymbol> choices = context.symbols().choicesAt(context.own(), start);
      if (choices != null) {
        boolean inBackticks = start < cursor && text.charAt(start) == '`';
        return choices.stream()
            .filter(symbol -> !symbol.name().equals(PLACEHOLDER))
            .map(symbol -> item(symbol, replaced, dialect, inBackticks))
            .toList();
      }
    }
    return List.of();
  }

  private static int startOfWord(SourceFile source, int cursor, SourceDialect dialect) {
    String text = source.text();
    String line = text.substring(source.startOf(source.lineAt(cursor)), cursor);
    if (line.chars().filter(c -> c == '`').count() % 2 == 1) {
      return text.lastIndexOf('`', cursor - 1);
    }
    int start = cursor;
    while (start > 0 && isNamePart(text.charAt(start - 1), dialect)) {
      start--;
    }
    return start;
  }

  private static boolean isNamePart(char c, SourceDialect dialect) {
    return Character.isLetterOrDigit(c) || c == '_' || (c == '-' && dialect == SourceDialect.TYPED);
  }

  private static CompletionItem item(
      SourceSymbol symbol, Range replaced, SourceDialect dialect, boolean inBackticks) {
    String name = symbol.name();
    boolean isTypedOnly = name.contains("-") || name.startsWith("_");
    String spelling =
        isTypedOnly && dialect == SourceDialect.CLASSIC
            ? QualifiedName.backticked(name)
            : QualifiedName.quote(name);
    CompletionItem item = new CompletionItem(spelling);
    item.setFilterText(inBackticks ? QualifiedName.backticked(name) : name);
    item.setTextEdit(Either.forLeft(new TextEdit(replaced, spelling)));
    item.setDetail(symbol.description().get(0));
    item.setKind(
        switch (symbol.kind()) {
          case SCHEMA -> CompletionItemKind.Class;
          case ENUM -> CompletionItemKind.Enum;
          case OBJECT -> CompletionItemKind.Struct;
          case ATTRIBUTE -> CompletionItemKind.Field;
          case ACTION -> CompletionItemKind.Method;
          case BOUND_NAME -> CompletionItemKind.Variable;
          case KEYWORD -> CompletionItemKind.Keyword;
        });
    return item;
  }
}
