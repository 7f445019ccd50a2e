package dev.sfpc.lsp;

import dev.sfpc.normalize.symbols.SymbolTable;
import dev.sfpc.parse.PartialParse;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.SourceFile;
import java.util.List;

/**
 * An open file, parsed as part of the file that includes it, or by itself if none does.
 *
 * @param own the open file within that parse
 */
record FileInContext(PartialParse parse, SourceFile own) {
  SourceDialect dialect() {
    return parse.whole().dialect();
  }

  List<Statement> ownStatements() {
    return parse.statementsByFile().getOrDefault(own, List.of());
  }

  SymbolTable symbols() {
    return new SymbolTable(parse.whole());
  }
}
