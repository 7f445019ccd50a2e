package dev.sfpc.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.parse.ParseOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In each text, {@code ^} marks the cursor and {@code ~} a line break. */
class AnswersTest {
  private static final String CLASSIC =
      """
      schema Service { running = false; port = 80 }
      schema Client { server isref Service; peers isset Service }
      initial state {
        blue isa Service { running = true }
        `web-01.example.com` isa Service
        pool isa Service[2]
        app isa Client { server = blue }
      }
      """;
  private static final String TYPED =
      """
      enum Tier { gold, bronze }
      schema Host { tier = Tier.gold; free-slots = 2; peer: *Host = null; }
      main { rack { a isa Host { free-slots = 5; } } }
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          classic | goal { blue.^ }                                   | running port
          classic | goal { app.server.ru^nning = true }               | running port
          classic | goal {~ app.^~ blue.running~}                     | server peers
          classic | global { forall (Service as s) { s.^              | running port
          classic | global { forall (app.peers as p) { if p.^ } }     | running port
          classic | global { sum(s.^ for Service as s) > 0 }          | running port
          classic | global { pool[1].^                                | running port
          classic | goal { `web-01.example.com`.^ }                   | running port
          classic | schema X extends Client { sub f { effects { this.^ } } } | server peers
          classic | schema X { sub f(to isref Client) {~ conditions { to.^~ }~} | server peers
          classic | green isa ^                                       | Client Object Service
          classic | schema X { procedure f(to isref ^) }              | Bool Boolean Client Int Integer Object Service String X
          classic | green isa Service {~ ^~}                          | running port procedure
          classic | !blue.^                                           | running port
          classic | green isa Client { server = app.^ }               | server peers
          classic | // blue.^                                         |
          classic | note { text = "blue.^" }                          |
          typed   | main.x = Tier.^                                   | gold bronze
          typed   | global rack.a.peer.free-^                         | tier free-slots peer
          typed   | global { rack.a.tier = Tier.^ }                   | gold bronze
          typed   | main { b isa ^ }                                  | Host
          typed   | main { b := rack.^ }                              | a
          typed   | schema X extends Host { def f { effect { peer.^ } } } | tier free-slots peer
          """)
  void completes(String dialect, String text, String offered) {
    assertThat(labels(dialect, text))
        .isEqualTo(offered == null ? List.of() : List.of(offered.split(" ")));
  }

  @Test
  void offersBoundNamesAndObjectsAtTheStartOfAPath() {
    assertThat(labels("classic", "goal { exist (Client as c) { ^ } }"))
        .contains("c", "blue", "`web-01.example.com`", "forall")
        .doesNotContain("running", "Service");
    assertThat(labels("classic", "goal { forall (^) }")).contains("Service", "pool");
    assertThat(labels("classic", "goal { blue { ^ } }")).contains("port").doesNotContain("app");
  }

  @Test
  void replacesAHalfWrittenNameWithItsBackticks() {
    CompletionItem item =
        ask("classic", "goal { `web^` }", Answers::completions).stream()
            .filter(one -> one.getFilterText().startsWith("`web"))
            .findFirst()
            .orElseThrow();
    assertThat(item.getTextEdit().getLeft())
        .isEqualTo(
            new TextEdit(
                new Range(new Position(8, 7), new Position(8, 12)), "`web-01.example.com`"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          classic | goal { blue.run^ning }                     | running: bool = true~// the initial value of blue.running | 3:21
          classic | goal { app.server.p^ort = 1 }              | port: int = 80~// the default of Service | 0:34
          classic | goal { b^lue.running                       | blue isa Service~  running: bool = true~  port: int = 80 | 3:2
          classic | goal { exist (Client as blue) { bl^ue.server = null } } | blue: Client | 8:24
          classic | x isa Ser^vice~y { = }                     | schema Service~  running: bool = false~  port: int = 80 | 0:7
          typed   | global rack.a.free^-slots > 0;             | free-slots: int = 5~// the initial value of rack.a.free-slots | 2:27
          typed   | main.t = Tier.bro^nze;                     | bronze: Tier = Tier.bronze | 0:18
          typed   | def f(to: Host) { cost = t^o.free-slots; effect { } } | to: Host | 3:6
          """)
  void describesAndFinds(String dialect, String text, String description, String place) {
    assertThat(ask(dialect, text, Answers::hover).getContents().getRight().getValue())
        .isEqualTo("```sfp\n" + description.replace('~', '\n') + "\n```");
    Position start = ask(dialect, text, Answers::definition).get(0).getRange().getStart();
    assertThat(start.getLine() + ":" + start.getCharacter()).isEqualTo(place);
  }

  @Test
  void knowsNothingOfAnUnknownName() {
    assertThat(ask("classic", "goal { blue.miss^ing }", Answers::hover)).isNull();
    assertThat(ask("classic", "goal { blue.miss^ing }", Answers::definition)).isEmpty();
  }

  @Test
  void outlinesAFileWhoseLastBlockIsOpen() {
    List<DocumentSymbol> outline =
        ask("typed", "main {~ def f { effect { } }^", (answers, at) -> answers.outline());
    assertThat(outline)
        .map(DocumentSymbol::getName)
        .containsExactly("Tier", "Host", "main", "main");
    assertThat(outline.get(1).getChildren())
        .map(DocumentSymbol::getName)
        .containsExactly("tier", "free-slots", "peer");
  }

  @Test
  void aPartKnowsTheNamesOfItsIncluder() throws IOException {
    Files.writeString(folder.resolve("whole.sfp"), CLASSIC + "include \"task.sfp\"\n");
    Files.writeString(folder.resolve("task.sfp"), "");
    assertThat(labels("", "goal { app.^ }")).containsExactly("server", "peers");
  }

  private List<String> labels(String dialect, String text) {
    return ask(dialect, text, Answers::completions).stream().map(CompletionItem::getLabel).toList();
  }

  private <T> T ask(String dialect, String marked, BiFunction<Answers, Position, T> question) {
    String text =
        Map.of("classic", CLASSIC, "typed", TYPED).getOrDefault(dialect, "")
            + marked.replace('~', '\n');
    OpenFile file =
        OpenFile.of(folder.resolve("task.sfp").toUri().toString(), text.replace("^", ""));
    OpenFiles files = new OpenFiles(ParseOptions.DEFAULT);
    files.put(file);
    return question.apply(new Answers(file, files), Positions.of(file.source(), text.indexOf('^')));
  }
}
