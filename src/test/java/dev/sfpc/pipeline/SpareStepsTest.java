package dev.sfpc.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.limits.Deadline;
import dev.sfpc.task.Call;
import dev.sfpc.task.Task;
import dev.sfpc.testing.Tasks;
import java.util.List;
import org.junit.jupiter.api.Test;

class SpareStepsTest {
  @Test
  void aStepGoesIfALaterOneMeetsTheConstraintToo() {
    Task task =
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
    assertThat(SpareSteps.remove(task, both, Deadline.never())).hasToString("[node.launch]");
  }
}
