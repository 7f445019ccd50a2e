package dev.sfpc.lsp;

import dev.sfpc.parse.ParseOptions;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.source.BadInput;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** Takes the editor's messages about files. One thread works through them, in order. */
final class EditingSession implements TextDocumentService, WorkspaceService {
  // The front end recurses as deeply as a file nests; only the pages that are touched cost memory.
  private static final long STACK_BYTES = 512L << 20;

  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(work -> new Thread(null, work, "sfpc-lsp", STACK_BYTES));
  private final AtomicInteger waitingChanges = new AtomicInteger();
  private final @Nullable SourceDialect dialect;
  private final OpenFiles files;
  private final DiagnosticsPublisher diagnostics;

  EditingSession(ParseOptions options, Consumer<PublishDiagnosticsParams> editor) {
    dialect = options.dialect();
    files = new OpenFiles(options);
    diagnostics = new DiagnosticsPublisher(files, editor);
  }

  /** Completes once all earlier messages are dealt with. */
  CompletableFuture<Void> idle() {
    return CompletableFuture.runAsync(() -> {}, worker);
  }

  void close() {
    worker.shutdownNow();
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem opened = params.getTextDocument();
    changeAll(() -> files.put(OpenFile.of(opened.getUri(), opened.getText())));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    for (TextDocumentContentChangeEvent wholeText : params.getContentChanges()) {
      change(
          () -> {
            OpenFile file = OpenFile.of(params.getTextDocument().getUri(), wholeText.getText());
            files.put(file);
            diagnostics.noteChange(file);
          });
    }
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    changeAll(() -> files.remove(params.getTextDocument().getUri()));
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    changeAll(() -> {});
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    changeAll(() -> {});
  }

  /** The server has no settings. */
  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {}

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return ask(
        params.getTextDocument(),
        answers -> Either.forLeft(answers.completions(params.getPosition())));
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    return ask(params.getTextDocument(), answers -> answers.hover(params.getPosition()));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return ask(
        params.getTextDocument(),
        answers -> Either.forLeft(answers.definition(params.getPosition())));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return ask(
        params.getTextDocument(),
        answers ->
            answers.outline().stream()
                .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                .toList());
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
    return ask(params.getTextDocument(), answers -> answers.formatting(dialect));
  }

  /** The answer is null for a file that is not open, or too faulty; its diagnostics say why. */
  private <T> CompletableFuture<T> ask(
      TextDocumentIdentifier document, Function<Answers, @Nullable T> question) {
    return CompletableFuture.supplyAsync(
        () -> {
          OpenFile file = files.get(document.getUri());
          try {
            return file == null ? null : question.apply(new Answers(file, files));
          } catch (BadInput faulty) {
            return null;
          }
        },
        worker);
  }

  /** For what may alter any file's context: which files are open, or what is on disk. */
  private void changeAll(Runnable update) {
    change(
        () -> {
          update.run();
          files.forgetIncluders();
          diagnostics.noteAllChanged();
        });
  }

  /** While one types faster than a file is checked, only the last of the texts is checked. */
  private void change(Runnable update) {
    waitingChanges.incrementAndGet();
    worker.execute(
        () -> {
          boolean isLast = waitingChanges.decrementAndGet() == 0;
          update.run();
          if (isLast) {
            diagnostics.publish();
          }
        });
  }
}
