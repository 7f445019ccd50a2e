package dev.sfpc.lsp;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.PublishDiagnosticsParams;

/**
 * Keeps the editor's diagnostics up to date, and checks only the files that a change can affect.
 */
final class DiagnosticsPublisher {
  private final OpenFiles files;
  private final Consumer<PublishDiagnosticsParams> editor;
  private final Map<String, Findings> findings = new LinkedHashMap<>();
  private final Set<String> stale = new LinkedHashSet<>();

  DiagnosticsPublisher(OpenFiles files, Consumer<PublishDiagnosticsParams> editor) {
    this.files = files;
    this.editor = editor;
  }

  void noteChange(OpenFile changed) {
    stale.add(changed.uri());
    findings.forEach(
        (uri, found) -> {
          if (found.read().isEmpty() || found.read().stream().anyMatch(changed::is)) {
            stale.add(uri);
          }
        });
  }

  void noteAllChanged() {
    stale.addAll(findings.keySet());
    files.all().forEach(file -> stale.add(file.uri()));
  }

  void publish() {
    Set<String> affected = new LinkedHashSet<>(stale);
    for (String uri : stale) {
      OpenFile file = files.get(uri);
      Findings fresh = file == null ? null : check(file);
      Findings old = fresh == null ? findings.remove(uri) : findings.put(uri, fresh);
      Stream.of(old, fresh)
          .filter(Objects::nonNull)
          .forEach(found -> affected.addAll(found.byUri().keySet()));
    }
    stale.clear();
    for (String uri : affected) {
      // Several open files may include one faulty file.
      List<Diagnostic> all =
          findings.values().stream()
              .flatMap(found -> found.byUri().getOrDefault(uri, List.of()).stream())
              .distinct()
              .toList();
      editor.accept(new PublishDiagnosticsParams(uri, all));
    }
  }

  private Findings check(OpenFile file) {
    try {
      return Findings.of(file, files);
    } catch (OutOfMemoryError | StackOverflowError tooLarge) {
      return Findings.failure(
          file, "gave up at the memory limit; allow more, as with SFPC_JAVA_OPTS=-Xmx8g");
    } catch (RuntimeException fault) {
      return Findings.failure(file, "this is a fault in sfpc, not in your input: " + fault);
    }
  }
}
