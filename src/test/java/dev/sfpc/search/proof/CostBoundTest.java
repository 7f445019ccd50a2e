package dev.sfpc.search.proof;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.eval.LiftedState;
import dev.sfpc.eval.store.WorkMeter;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.Progress;
import dev.sfpc.search.LiftedSearch;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Exhaustive;
import dev.sfpc.testing.Tasks;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class CostBoundTest {
  private static final int SEEDS = Integer.getInteger("bound.tasks", 300);

  /** Forty services that stop for an upgrade; each case adds to it. */
  private static final String FLEET =
      """
      schema Service {
        up = true; version = 1; size = 0; host isref Service
        procedure stop { conditions { this.up; %s } effects { this.up = false } }
        procedure start { conditions { not this.up } effects { this.up = true } }
        procedure upgrade { conditions { not this.up } effects { this.version = 2 } }
        %s
      }
      initial state {
        s isa Service[40] { host = base }
        base isa Service
        hub { holder isref Service; pool isset Service }
      }
      %s
      """;

  private static final String ALL = "goal { forall (s as x) { x.up; x.version = 2 } }\n";

  static Stream<Arguments> fleets() {
    return Stream.of(
        Arguments.of("a chain for each", "", "", ALL, 120),
        Arguments.of(
            "dependants that stop too",
            "",
            "",
            """
            goal { base.version = 2; forall (s as x) { x.up } }
            global { forall (s as x) { if x.up then base.up } }""",
            83),
        Arguments.of(
            "a lock",
            "hub.holder = this",
            """
            procedure take { conditions { hub.holder = null } effects { hub.holder = this } }
            procedure give { effects { hub.holder = null } }""",
            ALL,
            199),
        Arguments.of(
            "a pool",
            "this in hub.pool",
            """
            procedure join { effects { hub.pool add(this) } }
            procedure leave { effects { hub.pool remove(this) } }""",
            ALL + "goal { forall (s as x) { x not in hub.pool } }",
            200),
        Arguments.of(
            "counters",
            "",
            "procedure grow { effects { this.size += 2 } }",
            "goal { forall (s as x) { x.size >= 7 } }",
            160),
        Arguments.of(
            "guests that a constraint drives out",
            "",
            "procedure move(to isref Service) { effects { this.host = to } }",
            "goal { not base.up }\n global { forall (s as x) { x.host.up } }",
            41),
        Arguments.of(
            "guests that a condition drives out",
            "count(Service as x if x.host = this) = 0",
            "procedure move(to isref Service) { effects { this.host = to } }",
            "goal { not base.up }",
            41),
        Arguments.of(
            "either of two mirrors",
            "s[0].size = 1 or s[1].size = 1",
            "procedure mirror { effects { this.size = 1 } }",
            ALL,
            121),
        Arguments.of(
            "a quota",
            "",
            "",
            "goal { forall (s as x) { x.up }; exist (s as x) >= 25% { x.version = 2 } }",
            30),
        Arguments.of(
            "a dearer way that needs no stop",
            "",
            "procedure patch { cost = 5\n effects { this.version = 2 } }",
            ALL,
            120));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("fleets")
  void theBoundMeetsTheLeastCost(
      String name, String condition, String procedures, String requirements, long least) {
    PlanningTask task = Tasks.of(FLEET.formatted(condition, procedures, requirements));
    LiftedSearch.Solution plan =
        (LiftedSearch.Solution) new LiftedSearch(task, Deadline.never(), Progress.SILENT).begin();

    assertThat(bound(task, plan.calls())).isEqualTo(least);
  }

  @Test
  void noBoundPassesTheLeastCost() {
    int met = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      String source = RandomRollouts.source(seed);
      PlanningTask task = Tasks.of(source);
      // A task without a plan takes exhaustive search longest, and every bound is right for it.
      if (new LiftedSearch(task, Deadline.never(), Progress.SILENT).begin()
          instanceof LiftedSearch.Solution) {
        List<Call> cheapest = Exhaustive.cheapestPlan(task).orElseThrow();
        long least = Exhaustive.cost(task, cheapest);
        long bound = bound(task, cheapest);
        assertThat(bound).as(source).isLessThanOrEqualTo(least);
        met += bound == least && least > 1 ? 1 : 0;
      }
    }
    assertThat(met).isGreaterThan(SEEDS / 20);
  }

  private static long bound(PlanningTask task, List<Call> plan) {
    LiftedState state = new LiftedState(task, new WorkMeter(Deadline.never()));
    return CostBound.of(state, plan.stream().map(state.actions()::encode).toList(), Long.MAX_VALUE);
  }
}
