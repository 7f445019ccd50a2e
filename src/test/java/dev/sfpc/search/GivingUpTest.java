package dev.sfpc.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sfpc.ground.Grounder;
import dev.sfpc.ground.task.GroundTask;
import dev.sfpc.limits.Deadline;
import dev.sfpc.limits.LimitReached;
import dev.sfpc.limits.Progress;
import dev.sfpc.testing.Tasks;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a search for the least cost still says when it meets a limit. */
class GivingUpTest {
  /** Twelve jugs are to hold a sum that the landmarks of a relaxed task say little about. */
  private static final String JUGS =
      """
      schema Jug {
        level = 0
        procedure fill { conditions { this.level < 9 } effects { this.level += 1 } }
      }
      initial state { %s }
      goal { sum(j.level for Jug as j) >= 60 }
      """
          .formatted(
              IntStream.range(0, 12)
                  .mapToObj(i -> "j%d isa Jug { level = %d }\n".formatted(i, -i))
                  .collect(Collectors.joining()));

  @Test
  void theSearchSaysItsBound() {
    GroundTask task = Grounder.ground(Tasks.of(JUGS), Deadline.never());
    Progress impatient =
        (activity, done, total) -> {
          if (done > 20_000) {
            throw new LimitReached(LimitReached.Cause.TIME);
          }
        };
    SearchOptions options =
        new SearchOptions(true, Deadline.never(), impatient, SearchOptions.UNLIMITED);

    LimitReached gaveUp = catchThrowableOfType(LimitReached.class, () -> Search.run(task, options));

    assertThat(gaveUp.notes()).singleElement().asString().matches(".* cost less than [1-9]\\d*");
  }

  @Test
  void theBestPlanAndTheHighestBoundAreKept() {
    LimitReached gaveUp =
        new LimitReached(LimitReached.Cause.TIME).withCosts(Long.MAX_VALUE, 40).withCosts(57, 31);

    assertThat(gaveUp.notes())
        .containsExactly("the best plan found costs 57, and none can cost less than 40");
  }
}
