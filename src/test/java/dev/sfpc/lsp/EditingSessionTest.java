package dev.sfpc.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.parse.ParseOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EditingSessionTest {
  private static final String MODEL = "schema S { up = false }\n";
  private static final String TASK =
      "include \"model.sfp\"\ninitial state { s isa S }\ngoal { s.up }\n";

  @TempDir Path folder;

  private final Map<String, List<Diagnostic>> shown = new HashMap<>();
  private final EditingSession session =
      new EditingSession(
          ParseOptions.DEFAULT, found -> shown.put(found.getUri(), found.getDiagnostics()));

  @AfterEach
  void close() {
    session.close();
  }

  @Test
  void anUnsavedChangeShowsInTheFileThatIncludesIt() throws IOException {
    open("model.sfp", MODEL);
    open("task.sfp", TASK);
    assertThat(shownIn("task.sfp")).isEmpty();
    type("model.sfp", MODEL.replace("up", "ready"));
    assertThat(shownIn("task.sfp")).singleElement().asString().startsWith("2:9 ").contains("'up'");
    assertThat(shownIn("model.sfp")).isEmpty();
    session.didClose(new DidCloseTextDocumentParams(new TextDocumentIdentifier(uri("model.sfp"))));
    assertThat(shownIn("task.sfp")).isEmpty();
  }

  @Test
  void anErrorInAClosedFileShowsThereAndAtTheInclude() throws IOException {
    Files.writeString(folder.resolve("model.sfp"), "schema S {\n up = = }\n");
    open("task.sfp", TASK);
    assertThat(shownIn("model.sfp")).singleElement().asString().startsWith("1:6 expected a value");
    assertThat(shownIn("task.sfp")).singleElement().asString().startsWith("0:0 model.sfp:2: ");
    type("task.sfp", "a { }");
    assertThat(shownIn("model.sfp")).isEmpty();
    assertThat(shownIn("task.sfp")).isEmpty();
  }

  @Test
  void aPartIsCheckedInTheDialectAndWithTheNamesOfItsIncluder() throws IOException {
    Files.writeString(
        folder.resolve("task.sfp"), "main { a-b = 1; }\ninclude \"rules.sfp\";\nglobal wrong;\n");
    open("rules.sfp", "global { a-b = 1; }");
    assertThat(shownIn("rules.sfp")).isEmpty();
    type("rules.sfp", "global { a-b = 1;\r\n missing; }");
    assertThat(shownIn("rules.sfp")).singleElement().asString().startsWith("1:1 ");
    assertThat(shown).containsOnlyKeys(uri("rules.sfp"));
  }

  @Test
  void aFilePastALimitGetsAnErrorAndTheSessionGoesOn() throws IOException {
    open("task.sfp", "a { ".repeat(300));
    assertThat(shownIn("task.sfp")).singleElement().asString().contains("limit on nesting");
    type("task.sfp", "Global { }");
    assertThat(shownIn("task.sfp")).hasSize(1);
    assertThat(shown.get(uri("task.sfp")).get(0).getSeverity())
        .isEqualTo(DiagnosticSeverity.Warning);
  }

  private void open(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
    session.didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri(name), "sfp", 1, text)));
  }

  private void type(String name, String text) {
    session.didChange(
        new DidChangeTextDocumentParams(
            new VersionedTextDocumentIdentifier(uri(name), 2),
            List.of(new TextDocumentContentChangeEvent(text))));
  }

  private List<String> shownIn(String name) {
    session.idle().join();
    return shown.get(uri(name)).stream()
        .map(
            one ->
                one.getRange().getStart().getLine()
                    + ":"
                    + one.getRange().getStart().getCharacter()
                    + " "
                    + one.getMessage())
        .toList();
  }

  private String uri(String name) {
    return folder.resolve(name).toUri().toString();
  }
}
