package dev.sfpc.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.bench.Family;
import dev.sfpc.bench.Fleet;
import dev.sfpc.ground.Grounder;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.LimitReached;
import dev.sfpc.limits.Progress;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Tasks;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Fleets are solved at the least cost, and refuted, with work in proportion to their size. */
class FleetSearchTest {
  private static final int SMALL = 300;
  private static final int FACTOR = 4;

  /** Work that is quadratic would grow by 16. */
  private static final double MOST_GROWTH = 7;

  private record Trial(LiftedSearch search, LiftedSearch.Finding finding) {
    /** The search recurses along chains, so it gets a deep stack, as it does in the product. */
    static Trial on(String source) {
      return on(Tasks.of(source));
    }

    static Trial on(PlanningTask task) {
      return CompletableFuture.supplyAsync(
              () -> run(task), work -> new Thread(null, work, "search", 1 << 28).start())
          .join();
    }

    private static Trial run(PlanningTask task) {
      LiftedSearch search = new LiftedSearch(task, Deadline.never(), Progress.SILENT);
      LiftedSearch.Finding first = search.begin();
      return new Trial(search, first instanceof LiftedSearch.Unsettled ? search.goOn() : first);
    }
  }

  private static PlanningTask taskOf(Family family, Fleet fleet) {
    return Tasks.of(fleet.source()).withRepair(family.needsRepair());
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void everyFamilyGetsACheapestPlanInLinearWork(Family family) {
    long[] work = new long[2];
    for (int i = 0; i < 2; i++) {
      Fleet fleet =
          family.generate((family == Family.BURST ? SMALL / 10 : SMALL) * (i == 0 ? 1 : FACTOR), 7);
      Trial effort = Trial.on(taskOf(family, fleet));
      assertThat(((LiftedSearch.Solution) effort.finding()).cost()).isEqualTo(fleet.leastCost());
      work[i] = effort.search().work();
    }
    assertThat((double) work[1] / work[0]).isLessThan(MOST_GROWTH);
  }

  // Even six hosts of the family left out have too many equal arrangements to prove.
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "EVACUATE")
  void theStatedLeastCostIsTheProvedOne(Family family) {
    Fleet fleet = family.generate(6, 3);
    PlanningTask task = taskOf(family, fleet);
    SearchResult result =
        Search.run(
            Grounder.ground(task, Deadline.never()),
            new SearchOptions(true, Deadline.never(), Progress.SILENT, 200_000_000));
    assertThat(GroundOracle.cost(((SearchResult.Plan) result).operators()))
        .isEqualTo(fleet.leastCost());
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void theBoundNeverPassesTheLeastCost(Family family) {
    Fleet fleet = family.generate(60, 3);
    Trial effort = Trial.on(taskOf(family, fleet));
    LiftedSearch.Solution plan = (LiftedSearch.Solution) effort.finding();
    long bound =
        effort.search().lowerBound(new LiftedSearch.Solution(plan.calls(), Long.MAX_VALUE));

    assertThat(bound).isLessThanOrEqualTo(fleet.leastCost());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "upgrade | global { s17.up }",
        "upgrade | global { if s3.up then s4.up; if s4.up then s3.up }",
        "rolling | goal { not s9.up }",
        "rolling | global { s5.version = s6.version }",
        "rolling | global { exist (Service as s) <= 1 { not s.up }; if s1.up then s2.up }",
        "lock | global { if d1.holds then d1.altered }",
        "retire | global { if d1.copied then d2.wiped; if d2.copied then d1.wiped }"
      })
  void aLocalCauseIsFoundInLinearWork(String family, String addition) {
    Trial small = Trial.on(Family.named(family).generate(SMALL, 7).source() + addition);
    Trial large = Trial.on(Family.named(family).generate(SMALL * FACTOR, 7).source() + addition);
    assertThat(List.of(small.finding(), large.finding()))
        .hasOnlyElementsOfType(LiftedSearch.Refuted.class);
    assertThat((double) large.search().work() / small.search().work()).isLessThan(MOST_GROWTH);
  }

  @Test
  void equalTasksGetEqualPlans() {
    String source = Family.EVACUATE.generate(SMALL, 1).source();
    assertThat(Trial.on(source).finding().toString())
        .contains("migrate")
        .isEqualTo(Trial.on(source).finding().toString());
  }

  @Test
  void aLimitIsNeverReportedAsNoPlan() {
    PlanningTask task = Tasks.of(Family.UPGRADE.generate(SMALL, 1).source());
    SearchOptions brief = new SearchOptions(false, Deadline.never(), Progress.SILENT, 1_000);
    assertThat(Search.run(Grounder.ground(task, Deadline.never()), brief))
        .isInstanceOf(SearchResult.OutOfWork.class);
    LiftedSearch late =
        new LiftedSearch(task, Deadline.after(Duration.ofNanos(-1)), Progress.SILENT);
    assertThatThrownBy(late::begin).isInstanceOf(LimitReached.class);
  }
}
