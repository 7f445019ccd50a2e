package dev.sfpc.translators.downward;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.limits.Deadline;
import dev.sfpc.process.ShellWords;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
          ``                                                    | false | false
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
          --alias lama-first | false | false
          --alias seq-opt-fdss-1 --portfolio-bound 3 | false | true
          --alias lama --build seq-opt-mine | false | false
          """)
  void knowsWhatASearchProves(String options, boolean complete, boolean optimal) {
    assertThat(of(options, false).isComplete()).isEqualTo(complete);
    assertThat(of(options, false).isOptimal()).isEqualTo(optimal);
  }

  @Test
  void optimalKeepsAnOptimalSearchAndReplacesAnyOther() {
    assertThat(of("--search astar(hmax())", true).search()).endsWith("astar(hmax())");
    assertThat(of("--build debug", true).driver().words()).containsExactly("--build", "debug");
    assertThat(notices).isEmpty();

    assertThat(of("--alias lama", true)).isEqualTo(of("", true));
    assertThat(of("--search astar(ff())", true).search()).endsWith("astar(lmcut())");
    assertThat(notices).hasSize(2).allMatch(notice -> notice.contains("FD_OPTIONS"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--alias lama-first",
        "--alias=lama",
        "--portfolio mine.py --portfolio-bound=9 --portfolio-single-plan"
      })
  void optimalKeepsTheOtherOptionsOfTheDriver(String preset) {
    assertThat(of("--build debug " + preset + " --overall-memory-limit 2G", true).driver().words())
        .containsExactly("--build", "debug", "--overall-memory-limit", "2G");
  }

  @Test
  void onlyAPortfolioWithoutATimeLimitGetsOne() {
    Deadline minute = Deadline.after(Duration.ofMinutes(1));
    DriverOptions portfolio = of("--alias seq-opt-fdss-1", true).driver();
    assertThat(portfolio.withTimeLimit(minute).value("--search-time-limit").orElseThrow())
        .matches("[1-5]\\ds");
    assertThat(portfolio.withTimeLimit(Deadline.never()).words()).endsWith("1800s");
    for (String options :
        List.of("--alias lama", "--alias seq-sat-fdss-2 --overall-time-limit=5m")) {
      assertThat(of(options, false).driver().withTimeLimit(minute))
          .isEqualTo(of(options, false).driver());
    }
  }

  @Test
  void onlyTheDefaultFallsBackAndToACompleteSearch() {
    assertThat(of("", false).fallback().orElseThrow().isComplete()).isTrue();
    assertThat(of("--alias lama-first", false).fallback()).isEmpty();
    assertThat(of("", true).fallback()).isEmpty();
  }
}
