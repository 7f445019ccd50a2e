package dev.sfpc.schedule;

import dev.sfpc.check.Replay;
import dev.sfpc.check.Verdict;
import dev.sfpc.limits.Deadline;
import dev.sfpc.task.Call;
import dev.sfpc.task.Task;
import dev.sfpc.workflow.Step;
import java.util.List;

/**
 * A checked plan with a short partial order for its steps. Several can be compared by {@link
 * #length} and {@link #cost}, and only the one that is chosen has to be {@linkplain #prove proved}.
 */
public record ScheduledPlan(Replay replay, Schedule schedule) {
  /**
   * Replays the calls and schedules them, in another order where that is shorter.
   *
   * @throws IllegalStateException if the calls are not a plan for the task
   */
  public static ScheduledPlan of(Task task, List<Call> plan, Deadline deadline) {
    return of(new Replay(task, plan, deadline), deadline);
  }

  /** The same for calls that have been replayed already. */
  public static ScheduledPlan of(Replay replay, Deadline deadline) {
    int[] durations = replay.workflow().steps().stream().mapToInt(Step::time).toArray();
    return new ScheduledPlan(
        replay, Parallelizer.schedule(durations, replay.claims(deadline), deadline));
  }

  /** The duration of the longest chain; the depth, if the task states no duration. */
  public long length() {
    return schedule.length();
  }

  public long cost() {
    return replay.workflow().cost();
  }

  /** The parallel workflow, once every order that it allows is proved to be a plan. */
  public Verdict prove(Deadline deadline) {
    return replay.prove(schedule.listing(), deadline);
  }
}
