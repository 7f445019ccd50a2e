package dev.sfpc.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sfpc.task.Call;
import dev.sfpc.testing.random.Construct;
import dev.sfpc.testing.random.Sample;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The properties that rest on random tasks prove little unless those tasks are varied. */
class RandomTasksTest {
  private static final int SAMPLES = 500;

  @Test
  void tasksAreVaried() {
    Set<Construct> inSolvable = EnumSet.noneOf(Construct.class);
    Set<Construct> inUnsolvable = EnumSet.noneOf(Construct.class);
    List<Integer> lengths = new ArrayList<>();
    int inBoth = 0;
    for (int seed = 0; seed < SAMPLES; seed++) {
      Sample sample = RandomTasks.sample(seed);
      Optional<List<Call>> plan = Exhaustive.cheapestPlan(sample.task());
      (plan.isPresent() ? inSolvable : inUnsolvable).addAll(sample.constructs());
      plan.ifPresent(steps -> lengths.add(steps.size()));
      inBoth += sample.isInBothDialects() ? 1 : 0;
    }
    assertThat(inSolvable).containsExactly(Construct.values());
    assertThat(inUnsolvable).containsExactly(Construct.values());
    assertThat(lengths.size()).isBetween(SAMPLES * 4 / 10, SAMPLES * 8 / 10);
    assertThat(lengths.stream().filter(length -> length >= 3).count()).isGreaterThan(SAMPLES / 8);
    assertThat(inBoth).isGreaterThan(SAMPLES / 5);
  }

  @Test
  void seedDecidesTheTask() {
    assertThat(RandomTasks.sample(7)).isEqualTo(RandomTasks.sample(7));
    assertThat(RandomTasks.sample(7).sources()).isNotEqualTo(RandomTasks.sample(8).sources());
  }
}
