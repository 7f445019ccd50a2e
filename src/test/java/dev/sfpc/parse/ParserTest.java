package dev.sfpc.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.parse.tree.DottedPath;
import dev.sfpc.parse.tree.ParsedFile;
import dev.sfpc.parse.tree.SourceDialect;
import dev.sfpc.parse.tree.Statement;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Sources;
import dev.sfpc.testing.Expectations;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
  private static ParsedFile parse(String text) {
    return Parser.parse(Sources.of("task.sfp", text), ParseOptions.DEFAULT);
  }

  private static List<ParsedFile> parse(String initial, String goal) {
    return Parser.parse(
        List.of(Sources.of("initial.sfp", initial), Sources.of("goal.sfp", goal)),
        ParseOptions.DEFAULT);
  }

  @Test
  void aFileThatFitsBothDialectsFollowsItsPartner() {
    assertThat(parse("a { x = 1; }", "a { x = 2; def f { effect { } } }"))
        .allMatch(file -> file.dialect() == SourceDialect.TYPED);
    assertThat(parse("a { x = 1; }", "a { x is 2 }"))
        .allMatch(file -> file.dialect() == SourceDialect.CLASSIC);
  }

  @Test
  void twoFilesInTwoDialectsAreOneError() {
    assertThatThrownBy(() -> parse("a {\n x is 1\n y is 1\n}", "main { }"))
        .isInstanceOfSatisfying(
            BadInput.class,
            e ->
                assertThat(Expectations.text(e.problems()))
                    .containsOnlyOnce("error:")
                    .contains("initial.sfp:2:", "all the files of a task have one dialect"));
  }

  @Test
  void aHalfWrittenClassicFileWithSemicolonsIsStillClassic() {
    String text = "schema S { n = 1 }\ninitial state { a isa S; b isa S { n = 2 } }\ngoal { a.";
    PartialParse parse = Parser.alone(Sources.of("a", text), null);
    assertThat(parse.whole().dialect()).isEqualTo(SourceDialect.CLASSIC);
  }

  @Test
  void aGivenDialectIsNotQuestioned() {
    ParseOptions classic = ParseOptions.DEFAULT.withDialect(SourceDialect.CLASSIC);
    assertThat(Parser.parse(Sources.of("a", "main { x is 1 }"), classic).dialect())
        .isEqualTo(SourceDialect.CLASSIC);
    assertThatThrownBy(() -> Parser.parse(Sources.of("a", "a := b;"), classic))
        .isInstanceOf(BadInput.class);
  }

  @Test
  void spansCountPastWideCharactersAndLeaveTheTerminatorOut() {
    Statement last = parse("/* 😀 */ main.a = \"😀\" ; main.b  =  2 ;").statements().get(1);
    assertThat(last.at().text()).isEqualTo("main.b  =  2");
    assertThat(last.at()).hasToString("task.sfp:1:24");
  }

  @Test
  void equalPathsShareTheirNames() {
    List<Statement> statements = parse("!a.b = 1\n!a.b = 2").statements();
    DottedPath first = ((Statement.AssignmentSyntax) statements.get(0)).target();
    assertThat(((Statement.AssignmentSyntax) statements.get(1)).target().names())
        .isSameAs(first.names());
  }

  @Test
  void anySpaceOfUnicodeSeparatesTokens() {
    assertThat(ParsedTrees.print(parse("a\u00a0{\u2003x\u202f=\u3000\"\u00a0\"\u200b}")))
        .isEqualTo(ParsedTrees.print(parse("a { x = \"\u00a0\" }")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''| 'a {'| ''| }| ''",
        "'!a = '| (| ''| )| ''",
        "'global {'| 'a {'| ''| }| }",
        "'global {'| 'if a then '| b| ''| }",
        "'sub f { effects {'| 'foreach a as b {'| ''| }| }}",
        "''| 'main {'| ''| }| ''",
        "'main = '| [| ''| ]| ;",
        "'main: '| []| int| ''| ' = 1;'",
        "'main { global '| 'not '| a;| ''| }",
        "'main { global '| (| ''| )| }",
        "'main { global '| 'exist (S as s) '| a;| ''| }",
      })
  void nestingIsBounded(String head, String open, String core, String close, String tail) {
    int allowed = SizeLimit.NESTING.most() - 2;
    assertThat(
            parse(head + open.repeat(allowed) + core + close.repeat(allowed) + tail).statements())
        .hasSize(1);
    assertThatThrownBy(() -> parse(head + open.repeat(50_000) + core + close.repeat(50_000) + tail))
        .hasMessageContaining(SizeLimit.NESTING.template());
  }

  @Test
  void aFloodOfErrorsIsCutShort() {
    assertThatThrownBy(() -> parse("!a = \"\\q\"\n".repeat(500)))
        .hasMessageEndingWith("there are more errors; only the first 100 are shown")
        .hasMessageNotContaining("task.sfp:101:");
  }

  @Test
  void tokensAreBounded() {
    assertThatThrownBy(() -> parse("main { }" + ";".repeat(SizeLimit.TOKENS.most())))
        .hasMessageContaining(SizeLimit.TOKENS.template());
  }

  @Test
  void namesPathsAndDeadlinesAreBounded() {
    assertThatThrownBy(() -> parse("main." + "a".repeat(256) + " = 1;"))
        .hasMessageContaining(SizeLimit.NAME_LENGTH.template());
    assertThatThrownBy(() -> parse("main" + ".a".repeat(50_000) + " = 1;"))
        .hasMessageContaining(SizeLimit.PATH_LENGTH.template());
    assertThatThrownBy(() -> parse("goal { within 4294967297 { } }"))
        .hasMessageContaining(SizeLimit.WITHIN_STEPS.template());
  }

  @Test
  void anInterruptCancels() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> parse("a { }")).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
