package dev.sfpc.translators.lifted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.interpret.Interpreter;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Sources;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Tasks;
import dev.sfpc.translators.decode.LiftedPlanDecoder;
import dev.sfpc.translators.lifted.syntax.PddlLogic;
import dev.sfpc.translators.lifted.syntax.PddlTask;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shapes of task that the random ones do not have. */
class LiftedExportTest {
  private static final String CLUSTER =
      """
      schema App { }
      schema Host { memory = 16; patched = false
        procedure patch {
          conditions { forall (VM as v) { v.host != this } }
          effects { this.patched = true }
        }
      }
      schema VM { host isref Host; app isref App; memory = 4; ready = true; address = ""
        procedure migrate(to isref Host) { cost = this.memory; effects { this.host = to } }
        procedure stop { effects { this.ready = false } }
      }
      goal { forall (Host as h) { h.patched } }
      global { forall (App as a) { exist (VM as v if v.app = a) >= 75% { v.ready } } }
      """;

  private static final String CAPACITY =
      "global { forall (Host as h) { sum(v.memory for VM as v if v.host = h) <= h.memory } }\n";

  private static String fleet(int hosts) {
    StringBuilder state = new StringBuilder("initial state {\n");
    for (int i = 0; i < hosts; i++) {
      state.append("h# isa Host\na# isa App\n".replace("#", "" + i));
      for (String name : List.of("v", "w")) {
        state.append(
            name + "# isa VM { host = h#; app = a#; address = \"10.#\" }\n".replace("#", "" + i));
      }
    }
    return state + "}\n";
  }

  private static LiftedFiles checked(String source) {
    LiftedFiles files = LiftedFiles.of(Tasks.of(source));
    files.assertParsedByPddl4j();
    LiftedBisimulation.check(files, 150, new Random(1));
    return files;
  }

  @Test
  void theDomainIsTheSameForAnyFleetAndTheProblemGrowsInStep() {
    LiftedFiles small = LiftedFiles.of(Tasks.of(CLUSTER + CAPACITY + fleet(50)));
    LiftedFiles large = LiftedFiles.of(Tasks.of(CLUSTER + CAPACITY + fleet(500)));
    assertThat(large.domain()).isEqualTo(small.domain());
    assertThat(large.problem().length())
        .isBetween(9 * small.problem().length(), 12 * small.problem().length());
  }

  @Test
  void onlyASumNeedsNumericFluents() {
    assertThat(checked(CLUSTER + fleet(2)).domain()).doesNotContain(":numeric-fluents");
    assertThat(checked(CLUSTER + CAPACITY + fleet(2)).domain())
        .contains(":numeric-fluents", "(increase (total-memory ?to) (vm-memory ?this))");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exist (N as n if n.in_pool) >= 60% { n.up }",
        "count(N as n if n.up) >= count(N as n if not n.in_pool)",
        "count(N as n if not n.up) <= pool.surge + 1",
        "count(N as n if n.up) != pool.limit",
        "exist (N as n) <= 1 { not n.up }"
      })
  void countsNeedNoNumericFluents(String constraint) {
    String source =
        """
        schema N { up = true; in_pool = true
          procedure stop { effects { this.up = false } }
          procedure leave { effects { this.in_pool = false } }
        }
        initial state { ns isa N[4]
          pool { surge = 1; limit = 1; procedure widen { effects { this.limit = 3 } } }
        }
        goal { exist (N as n) { not n.up } }
        global { %s }
        """;
    assertThat(checked(source.formatted(constraint)).domain()).doesNotContain(":numeric-fluents");
  }

  @Test
  void aPlainTaskIsPlainStrips() {
    String source =
        """
        schema Lamp { lit = false; procedure light { effects { this.lit = true } } }
        initial state { lamp isa Lamp }
        goal { lamp.lit }
        """;
    assertThat(checked(source).domain()).contains("(:requirements :strips :typing)\n");
  }

  @Test
  void objectsMayHaveSeveralSchemasOrNone() {
    checked(
        """
        schema A { x = false; procedure set { effects { this.x = true } } }
        schema B { y = false; procedure set_y(a isref A) { effects { this.y = a.x } } }
        schema C extends A { procedure set { cost = 0; effects { this.x = false } } }
        schema Unused { procedure never { effects { loose.x = 1 } } }
        initial state {
          a isa A; b isa B; ab isa A, B; c isa C
          loose { x = "text"; procedure set(u isref Unused) { effects { this.x = 2 } }
                  procedure copy { effects { this.x = ab.y } } }
          flag = false
          procedure raise { conditions { forall (B as each) { each.y } }; effects { flag = true } }
        }
        goal { flag; loose.x = true }
        """);
  }

  @Test
  void manyValuesAreOrderedByARule() {
    String nodes =
        IntStream.range(0, 20)
            .mapToObj(i -> "n%d isa N { version = \"8.%d\" }\n".formatted(i, i))
            .collect(Collectors.joining());
    String source =
        """
        schema N { version = "" }
        initial state { %s
          top { best = n3
            procedure pick(n isref N) { conditions { n.version > this.best.version }; effects { this.best = n } }
          }
        }
        goal { top.best.version >= "8.10" }
        """;
    assertThat(checked(source.formatted(nodes)).domain()).contains("(:derived (older");
  }

  @Test
  void aLongConjunctionOfChoicesIsNotLeftToBeMultipliedOut() {
    String choices =
        IntStream.range(0, 12)
            .mapToObj(i -> "ns[%d].up or ns[%d].up\n".formatted(i, i + 1))
            .collect(Collectors.joining());
    String source =
        """
        schema N { up = true; procedure stop { conditions { %s }; effects { this.up = false } } }
        initial state { ns isa N[13] }
        goal { %s }
        """;
    PddlTask pddl = checked(source.formatted(choices, choices)).export().pddl();
    assertThat(NormalFormBound.terms(pddl.actions().get(0).precondition(), true)).isEqualTo(1);
    assertThat(NormalFormBound.terms(PddlLogic.and(pddl.goals()), true)).isEqualTo(1);
  }

  @Test
  void anyNameIsWrittenSafelyAndReadBack() {
    LiftedFiles files =
        checked(
            """
            schema `and` { `not` = false; label = "a (b) ; c"
              procedure `start`(`?x` : String) { effects { this.`not` = true; this.label = `?x` } }
            }
            initial state {
              `web-01.example.com` isa `and` { label = "caf\u00e9\\n" }
              `WEB-01 example com` isa `and` { label = "object" }
              `9` isa `and` { label = "" }
            }
            goal { forall (`and` as a) { a.`not` } }
            """);
    assertThat(files.toString()).matches("[\\n -~]*");
    List<Call> calls = new Interpreter(files.task()).calls();
    assertThat(files.decode(files.planText(calls).toUpperCase(Locale.ROOT))).isEqualTo(calls);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "this.n /= 2 | a division of values that actions change",
        "this.seen add(this.n + 1) | a computed number or a changing set as a member",
        "foreach this.peers as p { this.n += p.n } | a number from a loop's member",
        "this.n += 9007199254740993 | arithmetic on 9007199254740993",
        "this.n = sum(a.n for N as a if sum(b.n for N as b) > 1) | a changing sum inside another"
      })
  void whatHasNoLiftedFormIsRefusedByNameAndPlace(String effect, String message) {
    PlanningTask task =
        Tasks.of(
            """
            schema N { n = 4; seen isset Int; peers isset N
              procedure act { effects {
                %s } } }
            initial state { one isa N { peers = [one] } }
            goal { one.n = 2 }
            """
                .formatted(effect));
    assertThatThrownBy(() -> LiftedFiles.of(task))
        .isInstanceOfSatisfying(
            BadInput.class,
            refusal ->
                assertThat(refusal.problems().get(0).hints())
                    .singleElement()
                    .asString()
                    .contains("ground export"))
        .hasMessageStartingWith("task.sfp:3:")
        .hasMessageContaining(message);
  }

  @Test
  void aNegativeCostIsAnErrorOnlyWhereItsCallMayRun() {
    String source =
        """
        schema N { size = 1; up = false
          procedure grow(to isref N) { cost = to.size - this.size
            conditions { %s }; effects { this.up = true } }
        }
        initial state { small isa N; big isa N { size = 3 } }
        goal { small.up }
        """;
    checked(source.formatted("to.size > this.size"));
    assertThatThrownBy(() -> LiftedFiles.of(Tasks.of(source.formatted("not this.up"))))
        .hasMessageContaining("the cost of grow for small, big is -2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(migrate v0) | 'migrate' takes 2 arguments, and this step has 1",
        "(migrate v0 a0) | 'a0' cannot be argument 2 of 'migrate'",
        "(patch h0) (reboot h0) | the exported task has no action 'reboot'"
      },
      quoteCharacter = '"')
  void aFaultyLiftedStepIsReported(String plan, String message) {
    LiftedFiles files = LiftedFiles.of(Tasks.of(CLUSTER + fleet(2)));
    assertThatThrownBy(() -> files.decode(plan)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(v0_migrate_h1)", "(v0.migrate h1)", "h0.patch"})
  void aGroundPlanIsLeftToTheOtherDecoder(String plan) {
    PlanningTask task = Tasks.of(CLUSTER + fleet(2));
    assertThat(LiftedPlanDecoder.decode(task, Sources.of("plan", plan), Deadline.never()))
        .isEmpty();
  }
}
