package dev.sfpc.normalize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.interpret.Interpreter;
import dev.sfpc.limits.SizeLimit;
import dev.sfpc.normalize.state.InitialData;
import dev.sfpc.parse.ParseOptions;
import dev.sfpc.parse.Parser;
import dev.sfpc.parse.tree.ParsedFile;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Sources;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Expectations;
import dev.sfpc.testing.Tasks;
import java.util.List;
import org.junit.jupiter.api.Test;

class NormalizerTest {
  @Test
  void filesInTwoDialectsAreRefused() {
    List<ParsedFile> files = List.of(parse("a { n = 1 }"), parse("main { a { n = 2; } }"));
    assertThatThrownBy(() -> Normalizer.task(files, null))
        .hasMessageContaining("different dialects");
  }

  @Test
  void onlyAStartAndAnEndMakeATask() {
    ParsedFile configuration = parse("a { n = 1 }");
    assertThat(Normalizer.isTask(List.of(configuration), InitialData.of(null))).isFalse();
    assertThat(
            Normalizer.isTask(List.of(configuration), InitialData.of(Sources.of("s.json", "{}"))))
        .isTrue();
    assertThat(Normalizer.isTask(List.of(configuration, configuration), InitialData.of(null)))
        .isTrue();
    assertThat(Normalizer.isTask(List.of(parse("initial state { }")), InitialData.of(null)))
        .isTrue();
  }

  @Test
  void aConstraintToBePrintedIsFalseWhereItsPathNamesNothing() {
    PlanningTask task =
        Normalizer.constraints(
            parse("main { a = 1; b = a; global { b = a; c != 1; not a.x = 1; a = \"one\"; } }"),
            List.of());
    Interpreter interpreter = new Interpreter(task);
    assertThat(task.globals())
        .extracting(global -> interpreter.holds(global.formula(), interpreter.initial()))
        .containsExactly(true, false, true, false);
  }

  @Test
  void aLimitDoesNotHideTheErrorsBeforeIt() {
    assertThatThrownBy(() -> Tasks.of("initial state { a isa Nope; xs isa Object[999999] }"))
        .hasMessageContainingAll("there is no schema 'Nope'", SizeLimit.ARRAY_SIZE.title());
  }

  private static ParsedFile parse(String text) {
    return Parser.parse(Sources.of("file.sfp", text), ParseOptions.DEFAULT);
  }

  @Test
  void aSiblingOnTheRightOfABlockGetsItsWorkingForm() {
    assertThatThrownBy(
            () ->
                Tasks.of(
                    "initial state { h { d { used = 1; size = 2 } } }\nglobal { h { d { used + 1 <= size } } }"))
        .isInstanceOfSatisfying(
            BadInput.class,
            e -> assertThat(Expectations.text(e.problems())).contains("write 'h.d.size'"));
  }
}
