package dev.sfpc.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.ground.Grounder;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.Progress;
import dev.sfpc.search.proof.Refutation;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Exhaustive;
import dev.sfpc.testing.RandomTasks;
import dev.sfpc.testing.Tasks;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the lifted search claims, against exhaustive search by the reference interpreter. */
class LiftedSearchTest {
  private static final int SEEDS = Integer.getInteger("seeds", 300);

  @Test
  void everyPlanProofAndBoundIsRight() {
    Map<Class<?>, Long> findings =
        IntStream.range(0, SEEDS)
            .mapToObj(seed -> judge(RandomTasks.sample(seed), RandomTasks.sample(seed).task()))
            .collect(Collectors.groupingBy(Object::getClass, Collectors.counting()));

    assertThat(findings.get(LiftedSearch.Solution.class)).isGreaterThan(SEEDS / 4);
    assertThat(findings.get(LiftedSearch.Refuted.class)).isGreaterThan(SEEDS / 10);
  }

  @Test
  void aStepGoesIfALaterOneMeetsTheConstraintToo() {
    PlanningTask task =
        Tasks.of(
            """
        schema Node {
          tested = false
          live = false
          sub test { effect { this.tested = true } }
          sub launch { effect { this.tested = true; this.live = true } }
        }
        initial state { node isa Node }
        goal { node.live }
        sometime { node.tested }
        """);
    List<Call> both = task.actions().stream().map(action -> new Call(action, List.of())).toList();
    assertThat(both).hasToString("[node.test, node.launch]");
    assertThat(new LiftedSearch(task, Deadline.never(), Progress.SILENT).trim(both))
        .hasToString("[node.launch]");
  }

  @Test
  void aGainThatItsResponseUndoesIsNotTriedForEver() {
    PlanningTask task =
        Tasks.of(
            """
            schema Pool {
              size = 2
              sub grow { condition { this.size < 3 }; effect { this.size += 1 } }
              sub shrink { condition { this.size > 0 }; effect { this.size -= 1 } }
            }
            initial state { pool isa Pool }
            goal {
              pool.size = 0
              after { pool.size >= 0 } within 2 { pool.size = 2 }
            }
            """);
    LiftedSearch search = new LiftedSearch(task, Deadline.never(), Progress.SILENT);

    assertThat(search.begin()).isNotInstanceOf(LiftedSearch.Solution.class);
    assertThat(search.work()).isLessThan(20_000);
  }

  /** Runs the search and checks all that it says of a small task; {@code name} is for a failure. */
  static LiftedSearch.Finding judge(Object name, PlanningTask task) {
    try {
      LiftedSearch search = new LiftedSearch(task, Deadline.never(), Progress.SILENT);
      LiftedSearch.Finding finding = search.begin();
      finding = finding instanceof LiftedSearch.Unsettled ? search.goOn() : finding;
      if (finding instanceof LiftedSearch.Solution plan) {
        assertThat(Exhaustive.isPlan(task, plan.calls())).as("%s is a plan", plan).isTrue();
        assertThat(plan.cost()).isEqualTo(Exhaustive.cost(task, plan.calls()));
        assertThat(search.lowerBound(plan))
            .as("the bound")
            .isLessThanOrEqualTo(Exhaustive.leastCost(task).orElseThrow());
        search
            .rivals()
            .forEach(
                rival ->
                    rival
                        .get()
                        .ifPresent(calls -> assertThat(Exhaustive.isPlan(task, calls)).isTrue()));
      } else if (finding instanceof LiftedSearch.Refuted refuted) {
        Refutation proof = refuted.proof();
        assertThat(Exhaustive.cheapestPlan(task))
            .as("a plan in spite of %s", proof.notes())
            .isEmpty();
        // With fewer constraints a counter may have no end, so this search is cut short.
        PlanningTask core =
            task.withRequirements(proof.goals(), proof.globals(), task.trajectories());
        assertThat(
                Search.run(
                    Grounder.ground(core, Deadline.never()),
                    new SearchOptions(false, Deadline.never(), Progress.SILENT, 100_000)))
            .as("the statements of %s", proof.notes())
            .isNotInstanceOf(SearchResult.Plan.class);
      }
      return finding;
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(name.toString(), e);
    }
  }

  @Test
  void aCountOverASetIsMadeUpWithAnotherMember() {
    PlanningTask task =
        Tasks.of(
            """
            schema Server {
              patched = false
              sub leave { effect { pool.members remove(this) } }
              sub join { effect { pool.members add(this) } }
              sub patch { condition { this not in pool.members }; effect { this.patched = true } }
            }
            initial state {
              s isa Server[4]
              pool { members isset Server; members = (s[0], s[1], s[2], s[3]) }
            }
            goal { forall (Server as x) { x.patched; x in pool.members } }
            global { exist (Server as x) >= 3 { x in pool.members } }
            """);

    assertThat(new LiftedSearch(task, Deadline.never(), Progress.SILENT).begin())
        .isInstanceOfSatisfying(
            LiftedSearch.Solution.class, plan -> assertThat(plan.cost()).isEqualTo(12));
  }
}
