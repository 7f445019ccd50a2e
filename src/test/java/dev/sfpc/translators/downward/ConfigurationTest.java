package dev.sfpc.translators.downward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.limits.Deadline;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest {
  private final List<String> notices = new ArrayList<>();

  private Configuration of(String options, boolean optimal) {
    return Configuration.of(
        new PlannerOptions(
            Map.of("FD_OPTIONS", options), Path.of(""), optimal, Deadline.never(), notices::add));
  }

  @Test
  void splitsAsAShellDoesButExpandsNothing() {
    assertThat(ShellWords.split(" a\t'b \"c'd \"e \\\" \\x $f\" g\\ h '' \\\n *;$(i) '\\'"))
        .containsExactly("a", "b \"cd", "e \" \\x $f", "g h", "", "*;$(i)", "\\");
    assertThatThrownBy(() -> ShellWords.split("--search 'astar(")).hasMessageContaining("closed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                                    | true  | false
          --search astar(lmcut())                               | true  | true
          --search 'astar(blind(), max_time = 10)'              | true  | true
          --search 'let(h, hmax(), astar(h))'                   | true  | true
          --alias seq-opt-lmcut                                 | true  | true
          --heuristic h=ff() --search astar(h)                  | true  | false
          --search lazy_greedy(ff())                            | true  | false
          --search astar(lmcut(),cost_type=ONE)                 | true  | false
          --search lazy_wastar([add()],w=5)                     | true  | false
          --search astar(lmcut(),bound=3)                       | false | false
          --search 'astar(lmcut(), BOUND = 3)'                  | false | false
          --search astar(lmcut(),false,false,normal,3)          | false | false
          --heuristic bound=ff() --search astar(bound,bound=3)  | false | false
          --heuristic cg=cg() --search astar(cg)                | false | false
          --search lazy_greedy([cea()])                         | false | false
          --search ehc(ff())                                    | false | false
          --search eager(single(ff(),pref_only=true))           | false | false
          --alias lama-first                                    | false | false
          """)
  void knowsWhatASearchProves(String options, boolean complete, boolean optimal) {
    assertThat(of(options, false).isComplete()).isEqualTo(complete);
    assertThat(of(options, false).isOptimal()).isEqualTo(optimal);
  }

  @Test
  void optimalKeepsAnOptimalSearchAndReplacesAnyOther() {
    assertThat(of("--search astar(hmax())", true).search()).endsWith("astar(hmax())");
    assertThat(of("--build debug", true).driver()).containsExactly("--build", "debug");
    assertThat(notices).isEmpty();

    assertThat(of("--alias lama", true)).isEqualTo(of("", true));
    assertThat(of("--search astar(ff())", true).search()).endsWith("astar(lmcut())");
    assertThat(notices).hasSize(2).allMatch(notice -> notice.contains("FD_OPTIONS"));
  }
}
