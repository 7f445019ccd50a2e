package dev.sfpc.normalize;

import static dev.sfpc.normalize.LanguageFixturesTest.printed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.limits.SizeLimit;
import dev.sfpc.normalize.print.PrintNotation;
import dev.sfpc.normalize.print.Printouts;
import dev.sfpc.normalize.state.InitialData;
import dev.sfpc.parse.ParseOptions;
import dev.sfpc.parse.Parser;
import dev.sfpc.source.SourceFile;
import dev.sfpc.source.Sources;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Expectations;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** What is printed of a state reads back whole, in every notation. */
class StateFileTest {
  private static final String TEXTS =
      """
      ["$.a", "$$.a", "$unknown", "$$unset", "$", "$$", "$5", "", " ", "yes", "null", "1.0", "~",
       "a: b", "two\\nlines", "tab\\t", "\\u0001\\u0085", "é😀", "no\u00A0break", "'q'\u00A0\\"", "# c", "*x"]""";

  private static final String TYPED =
      """
      enum Mode { idle, busy }
      schema Host { up = true; }
      main {
        a isa Host { } no { on = 1; }
        mode = %s; modes: []Mode = %s; host: *Host = %s; hosts: []*Host = %s;
        ratio: float = %s; big = %s; lost: string = %s; gone: bool = %s;
        text = %s; texts: []string = %s; grid: [][]int = %s;
      }
      """;

  private static final String CLASSIC =
      """
      schema Host { up : Bool; peers isset Host }
      initial state {
        hosts isa Host[2] { up = %s; peers = %s }
        first = %s; free = %s; tags = %s
      }
      """;

  @TestFactory
  Stream<DynamicTest> typedValuesReadBack() {
    return roundTrips(
        TYPED.formatted(
            "Mode.busy",
            "[Mode.busy, Mode.idle]",
            "a",
            "[a, null, a]",
            "2.5e-7",
            "9223372036854775807",
            "unknown",
            "nothing",
            "\"$.a\"",
            TEXTS,
            "[[2, 1], []]"),
        TYPED.formatted(
            "Mode.idle", "[]", "null", "[]", "1", "0", "\"\"", "true", "\"\"", "[]", "[]"));
  }

  @TestFactory
  Stream<DynamicTest> classicValuesReadBack() {
    return roundTrips(
        CLASSIC.formatted("any", "(hosts[1], hosts[0])", "hosts[1]", "\"$.first\"", TEXTS),
        CLASSIC.formatted("true", "()", "hosts[0]", "any", "()"));
  }

  @Test
  void theSavedSampleIsWhatIsPrintedAndReadsBack() throws IOException {
    Path folder = Path.of("fixtures/state");
    SourceFile model = Sources.read(folder.resolve("shop.sfp"));
    PlanningTask observed = state(model, Sources.read(folder.resolve("observed.yaml")));
    Path sample = folder.resolve("observed.json");
    Expectations.check(sample, printed(Printouts.state(observed), PrintNotation.PRETTY));
    assertThat(values(state(model, Sources.read(sample))))
        .isEqualTo(values(observed))
        .isNotEqualTo(values(state(model, null)));
  }

  @Test
  void noBreakSpacesCommentsAndNamelessInputAreRead() {
    SourceFile model = Sources.of("m.sfp", "!a = 1\nb { c = \"\" }");
    for (String text :
        List.of(
            "{\u00A0\"a\":\u00A02, // two\n\"b.c\": \"x\u00A0y\",}",
            "a:\u00A02\nb:\n\u00A0c: 'x\u00A0y'")) {
      assertThat(values(state(model, Sources.of("-", text))))
          .containsExactly("a=2", "b.c=\"x\u00A0y\"");
    }
  }

  @Test
  void aNoBreakSpaceInABareValueIsKept() {
    SourceFile model = Sources.of("m.sfp", "!a = \"\"\n!b = \"\"");
    assertThat(
            values(state(model, Sources.of("s.yaml", "a: Note:\u00A05\u00A0%\nb: |-\n  \u00A0x"))))
        .containsExactly("a=\"Note:\u00A05\u00A0%\"", "b=\"\u00A0x\"");
  }

  @Test
  void aliasesExpandOnlyWithinTheLimits() {
    SourceFile model = Sources.of("m.sfp", "a { n = 1 }");
    StringBuilder wide = new StringBuilder("k0: &k0 [1]\n");
    StringBuilder deep = new StringBuilder(wide);
    for (int i = 1; i < 500; i++) {
      wide.append("k%d: &k%1$d [*k%d, *k%2$d]\n".formatted(i, i - 1));
      deep.append("k%d: &k%1$d [*k%d]\n".formatted(i, i - 1));
    }
    assertThatThrownBy(() -> state(model, Sources.of("s.yaml", wide.toString())))
        .hasMessageContaining(SizeLimit.ALIASED_VALUES.title());
    assertThatThrownBy(() -> state(model, Sources.of("s.yaml", deep.toString())))
        .hasMessageContaining(SizeLimit.NESTING.title());
    assertThatThrownBy(() -> state(model, Sources.of("s.yaml", "a: &a {n: *a}")))
        .hasMessageContaining("s.yaml:1:11", "no anchor");
  }

  @Test
  void nullLeavesAnAttributeWithoutAValue() {
    SourceFile model = Sources.of("m.sfp", "a { port : Int }");
    assertThat(values(state(model, Sources.of("s.json", "{\"a.port\": null}"))))
        .containsExactly("a.port=unset");
  }

  @Test
  void aReferenceThroughEitherFollowsTheObservedValue() {
    SourceFile model =
        Sources.of("m.sfp", "a { n = 1 }\nb { n = 2 }\nc { to either (a, b); n = c.to.n }");
    assertThat(values(state(model, Sources.of("s.yaml", "c.to: b")))).contains("c.n=2");
  }

  @Test
  void deepNestingAndHugeNumbersAreRefused() {
    SourceFile model = Sources.of("m.sfp", "a { n = 1 }");
    assertThatThrownBy(() -> state(model, Sources.of("s.json", "[".repeat(100_000))))
        .hasMessageContaining(SizeLimit.NESTING.title());
    assertThatThrownBy(() -> state(model, Sources.of("s.json", "{\"a.n\": 99999999999999999999}")))
        .hasMessageContaining("a number this large");
  }

  private static Stream<DynamicTest> roundTrips(String printedModel, String otherModel) {
    PlanningTask original = state(Sources.of("printed.sfp", printedModel), null);
    SourceFile other = Sources.of("other.sfp", otherModel);
    return Stream.of(PrintNotation.values())
        .map(
            notation ->
                DynamicTest.dynamicTest(
                    notation.name(),
                    () -> {
                      String text = printed(Printouts.state(original), notation);
                      assertThat(values(state(other, Sources.of("state", text))))
                          .isEqualTo(values(original))
                          .isNotEqualTo(values(state(other, null)));
                    }));
  }

  private static PlanningTask state(SourceFile model, SourceFile observed) {
    return Normalizer.state(Parser.parse(model, ParseOptions.DEFAULT), InitialData.of(observed))
        .task();
  }

  private static List<String> values(PlanningTask task) {
    return task.variables().stream().map(v -> v.path() + "=" + v.initial().show()).toList();
  }
}
