package dev.sfpc.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.limits.Deadline;
import dev.sfpc.schedule.ScheduledPlan;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Exhaustive;
import dev.sfpc.testing.RandomTasks;
import dev.sfpc.testing.Tasks;
import dev.sfpc.testing.random.Sample;
import dev.sfpc.workflow.StepGraph;
import dev.sfpc.workflow.WaitCause;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaitCausesTest {
  private static StepGraph parallel(PlanningTask task, List<Call> plan) {
    Replay replay = new Replay(task, plan, Deadline.never());
    Verdict proof = ScheduledPlan.of(replay, Deadline.never()).prove(Deadline.never());
    return ((Verdict.Accepted) proof).workflow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "procedure | this = host.a or a.up | | ACTION | 2",
        "synchronized procedure | | | SYNCHRONIZED | 2",
        "procedure | | if not b.up then a.up | CONSTRAINT | 6"
      })
  void namesTheStatementBehindAWait(
      String keyword, String condition, String constraint, WaitCause.CauseKind kind, int line) {
    PlanningTask task =
        Tasks.of(
            """
            schema N { up = false
              %s flip { conditions { %s }
                effects { if this.up then { this.up = false } else { this.up = true } } } }
            initial state { host { a isa N; b isa N { up = true } } }
            goal { host.a.up; not host.b.up }
            global { %s }
            """
                .formatted(keyword, inHost(condition), inHost(constraint)));
    StepGraph workflow = parallel(task, Exhaustive.cheapestPlan(task).orElseThrow());
    List<Map<Integer, WaitCause>> causes =
        new Reasons(task, workflow, Deadline.never()).waitCauses();
    assertThat(causes.get(0)).isEmpty();
    assertThat(causes.get(1).get(0).kind()).isEqualTo(kind);
    assertThat(causes.get(1).get(0).at().line()).isEqualTo(line);
  }

  private static String inHost(String statement) {
    return statement == null ? "" : statement.replaceAll("\\b[ab]\\.up", "host.$0");
  }

  @Test
  void everyWaitInRandomPlansHasACause() {
    int waits = 0;
    for (int seed = 0; seed < 300; seed++) {
      Sample sample = RandomTasks.sample(seed);
      PlanningTask task = sample.task();
      Optional<List<Call>> plan = Exhaustive.cheapestPlan(task);
      if (plan.isPresent()) {
        StepGraph workflow = parallel(task, plan.get());
        List<Map<Integer, WaitCause>> causes =
            new Reasons(task, workflow, Deadline.never()).waitCauses();
        for (int step = 0; step < causes.size(); step++) {
          assertThat(causes.get(step).keySet())
              .as("%s", sample)
              .containsExactlyInAnyOrderElementsOf(workflow.predecessors(step));
          waits += causes.get(step).size();
        }
      }
    }
    assertThat(waits).isGreaterThan(30);
  }
}
