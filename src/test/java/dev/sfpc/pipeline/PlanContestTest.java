package dev.sfpc.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.PipelineOracle;
import dev.sfpc.testing.Tasks;
import dev.sfpc.workflow.CriticalPath;
import dev.sfpc.workflow.StepGraph;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How much cost a parallel workflow gives up for time. */
class PlanContestTest {
  private static final String FLEET =
      """
      schema Disk {
        copied = false
        procedure slow { cost = 20; duration = 40
          effects { this.copied = true } }
        procedure brisk { cost = 21; duration = 20
          effects { this.copied = true } }
        procedure rushed { cost = 50; duration = 10
          effects { this.copied = true } }
      }
      initial state { disks isa Disk[%d] }
      goal { forall (Disk as d) { d.copied } }
      """;

  /** With 700 disks there are too many calls to ground, and fewer searches are tried. */
  @ParameterizedTest
  @CsvSource({
    "3, COST, 20, 40",
    "3, BALANCE, 21, 20",
    "3, TIME, 50, 10",
    "700, COST, 20, 40",
    "700, BALANCE, 21, 20",
    "700, TIME, 50, 10"
  })
  void theShortestThatIsCheapEnoughWins(
      int disks, Objective objective, long costOfEach, long duration) {
    PlanningTask task = Tasks.of(FLEET.formatted(disks));

    StepGraph workflow =
        ((Planner.Found) PipelineOracle.plan(task, new Backend.BuiltIn(false, objective), true))
            .workflow();

    assertThat(workflow.cost()).isEqualTo(disks * costOfEach);
    assertThat(new CriticalPath(workflow).length()).isEqualTo(duration);
  }
}
