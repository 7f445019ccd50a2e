package dev.sfpc.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.normalize.Normalizer;
import dev.sfpc.normalize.state.InitialData;
import dev.sfpc.parse.ParseOptions;
import dev.sfpc.parse.Parser;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Sources;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NestedQuantifiersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          30 | if a.up and b.up and c.up then d.up or e.up or f.up                  | true  | true
          5  | if a.up and b.up and c.up then d.up or e.up or f.up                  | false | false
          30 | if a = b and c.up then d.up or e.up or f.up                           | false | true
          30 | if a.up then f.up                                                    | false | true
          30 | if a = b and c.rack = d.rack then e.up or f.up                       | false | false
          30 | if a.rack = 1 and b.rack = 2 and c.rack = 3 then d.up or e.up or f.up | false | false
          """)
  void refusesOnlyWhatCannotBeNarrowed(int size, String body, boolean always, boolean whenGround) {
    String text =
        "schema N { up = false; rack = 0; sub start { effects { this.up = true } } }\n"
            + "initial state { nodes isa N["
            + size
            + "] }\ngoal { nodes[0].up }\nglobal { "
            + Stream.of("abcdef".split(""))
                .map(name -> "forall (N as " + name + ") { ")
                .collect(Collectors.joining())
            + body
            + " }".repeat(7);
    PlanningTask task =
        Normalizer.task(
                List.of(Parser.parse(Sources.of("task", text), ParseOptions.DEFAULT)),
                InitialData.NONE,
                true)
            .task();
    assertThat(isRefused(task, false)).isEqualTo(always);
    assertThat(isRefused(task, true)).isEqualTo(whenGround);
  }

  private static boolean isRefused(PlanningTask task, boolean isForGrounding) {
    try {
      NestedQuantifiers.check(task, isForGrounding);
      return false;
    } catch (BadInput refusal) {
      assertThat(refusal.problems().get(0).hints().get(0)).contains("30 x 30 x 30 x 30 x 30");
      return true;
    }
  }
}
