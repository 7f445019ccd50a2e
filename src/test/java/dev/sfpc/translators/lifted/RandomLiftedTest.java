package dev.sfpc.translators.lifted;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.RandomTasks;
import dev.sfpc.testing.random.Construct;
import dev.sfpc.testing.random.Sample;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The lifted export of seeded random tasks. {@code -Dlifted.tasks=N} tries more of them. */
class RandomLiftedTest {
  private static final int TASKS = Integer.getInteger("lifted.tasks", 120);

  @Test
  void allowsTheStepsThatTheInterpreterAllows() {
    Set<Construct> exported = EnumSet.noneOf(Construct.class);
    int refused = 0;
    for (int seed = 0; seed < TASKS; seed++) {
      Sample sample = RandomTasks.sample(seed);
      PlanningTask task =
          seed % 2 == 0 && sample.isInBothDialects() ? sample.typedTask() : sample.task();
      Optional<LiftedFiles> files =
          LiftedFiles.ifLiftable(task.withRequirements(task.goals(), task.globals(), List.of()));
      if (files.isEmpty()) {
        refused++;
        continue;
      }
      exported.addAll(sample.constructs());
      try {
        LiftedBisimulation.check(files.get(), 25, new Random(seed));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError(e.getMessage() + "\n" + sample + files.get(), e);
      }
    }
    assertThat(exported).containsExactlyInAnyOrder(Construct.values());
    assertThat(refused).isLessThan(TASKS / 4);
  }

  @Test
  void isParsedByPddl4j() {
    for (int seed = 0; seed < TASKS; seed++) {
      LiftedFiles.ifLiftable(RandomTasks.sample(seed).task())
          .ifPresent(LiftedFiles::assertParsedByPddl4j);
    }
  }
}
