package dev.sfpc.lsp;

import dev.sfpc.parse.ParseOptions;
import dev.sfpc.parse.tree.SourceDialect;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** Speaks the Language Server Protocol with one editor. */
public final class EditorServer implements LanguageServer {
  private final EditingSession session;
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private volatile @Nullable LanguageClient editor;
  private volatile boolean isShutDown;

  private EditorServer(ParseOptions options) {
    session =
        new EditingSession(
            options, found -> Objects.requireNonNull(editor).publishDiagnostics(found));
  }

  /**
   * Serves until the editor says {@code exit} or closes its stream.
   *
   * @param libraries where else to look for included files
   * @param dialect {@code classic} or {@code typed}; null to detect it
   * @return whether the editor asked for a shutdown first, as the protocol has it
   */
  public static boolean serve(
      InputStream in, OutputStream out, List<Path> libraries, @Nullable String dialect) {
    EditorServer server =
        new EditorServer(
            new ParseOptions(
                Path.of(""),
                libraries,
                dialect == null ? null : SourceDialect.valueOf(dialect.toUpperCase(Locale.ROOT))));
    ExecutorService reader = Executors.newSingleThreadExecutor();
    Launcher<LanguageClient> launcher =
        LSPLauncher.createServerLauncher(server, in, out, reader, null);
    server.editor = launcher.getRemoteProxy();
    Future<Void> listening = launcher.startListening();
    // The reader's thread gets to this when the stream has ended.
    reader.execute(server::exit);
    try {
      return server.ended.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      throw new IllegalStateException(e);
    } finally {
      listening.cancel(true);
      reader.shutdownNow();
      server.session.close();
    }
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Full);
    sync.setSave(true);
    ServerCapabilities capabilities = new ServerCapabilities();
    capabilities.setTextDocumentSync(sync);
    capabilities.setCompletionProvider(new CompletionOptions(false, List.of(".")));
    capabilities.setHoverProvider(true);
    capabilities.setDefinitionProvider(true);
    capabilities.setDocumentSymbolProvider(true);
    capabilities.setDocumentFormattingProvider(true);
    return CompletableFuture.completedFuture(
        new InitializeResult(capabilities, new ServerInfo("sfpc")));
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    isShutDown = true;
    return session.idle().thenApply(done -> null);
  }

  @Override
  public void exit() {
    if (!ended.isDone()) {
      session.idle().join();
      ended.complete(isShutDown);
    }
  }

  /** The server writes no trace; without this, LSP4J would complain of the request for one. */
  @Override
  public void setTrace(SetTraceParams params) {}

  @Override
  public TextDocumentService getTextDocumentService() {
    return session;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return session;
  }
}
