package dev.sfpc.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sfpc.bench.Family;
import dev.sfpc.bench.Fleet;
import dev.sfpc.ground.Grounder;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.ground.task.Operator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.GaveUp;
import dev.sfpc.limits.Progress;
import dev.sfpc.testing.Tasks;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Fleets are solved at the least cost, and refuted, with work in proportion to their size. */
class FleetSearchTest {
  private static final int SIZE = 240;
  private static final long LINEAR_WORK = 12_000_000 + 5_000L * SIZE;

  @ParameterizedTest
  @EnumSource(Family.class)
  void everyFamilyGetsACheapestPlanInLinearWork(Family family) {
    Fleet fleet = family.generate(family == Family.BURST ? SIZE / 10 : SIZE, 7);
    GroundTask task = ground(fleet.source());
    List<Operator> plan = ((SearchResult.Plan) search(task, false, LINEAR_WORK)).operators();
    assertThat(GroundOracle.isPlan(task, plan)).isTrue();
    assertThat(GroundOracle.cost(plan)).isEqualTo(fleet.leastCost());
  }

  // Even one rack of the family left out has too many equal arrangements to prove.
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "EVACUATE")
  void theStatedLeastCostIsTheProvedOne(Family family) {
    Fleet fleet = family.generate(6, 3);
    SearchResult result = search(ground(fleet.source()), true, 200_000_000);
    assertThat(GroundOracle.cost(((SearchResult.Plan) result).operators()))
        .isEqualTo(fleet.leastCost());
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
        "lock    | global { if d1.holds then d1.altered }",
        "retire  | global { if d1.copied then d2.wiped; if d2.copied then d1.wiped }"
      })
  void aLocalCauseIsFoundInLinearWork(String family, String addition) {
    GroundTask task = ground(Family.named(family).generate(SIZE, 7).source() + addition);
    assertThat(search(task, false, LINEAR_WORK)).isInstanceOf(SearchResult.NoPlan.class);
  }

  @Test
  void equalTasksGetEqualPlans() {
    String source = Family.EVACUATE.generate(SIZE, 1).source();
    assertThat(labels(source)).isNotEmpty().isEqualTo(labels(source));
  }

  @Test
  void aLimitIsNeverReportedAsNoPlan() {
    GroundTask task = ground(Family.UPGRADE.generate(SIZE, 1).source());
    assertThat(search(task, false, 1_000)).isInstanceOf(SearchResult.OutOfWork.class);
    SearchOptions late =
        new SearchOptions(
            false, Deadline.after(Duration.ofNanos(-1)), Progress.SILENT, SearchOptions.UNLIMITED);
    assertThatThrownBy(() -> Search.run(task, late)).isInstanceOf(GaveUp.class);
  }

  private static List<String> labels(String source) {
    SearchResult result = search(ground(source), false, SearchOptions.UNLIMITED);
    return ((SearchResult.Plan) result)
        .operators().stream().map(operator -> operator.label().toString()).toList();
  }

  private static GroundTask ground(String source) {
    return Grounder.ground(Tasks.of(source), Deadline.never());
  }

  private static SearchResult search(GroundTask task, boolean optimal, long work) {
    return Search.run(task, new SearchOptions(optimal, Deadline.never(), Progress.SILENT, work));
  }
}
