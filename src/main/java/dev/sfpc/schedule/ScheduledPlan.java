package dev.sfpc.schedule;

import dev.sfpc.check.Replay;
import dev.sfpc.check.Verdict;
import dev.sfpc.check.order.Claim;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.BadInput;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.workflow.PlannedStep;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
  public static ScheduledPlan of(PlanningTask task, List<Call> plan, Deadline deadline) {
    return of(new Replay(task, plan, deadline), deadline);
  }

  /** The same for calls that have been replayed already. */
  public static ScheduledPlan of(Replay replay, Deadline deadline) {
    int[] durations = durations(replay);
    ScheduledPlan best = meeting(replay.demands(deadline).claims(), replay, deadline);
    List<Claim> relaxed = replay.demands(deadline).relaxed();
    if (relaxed == null) {
      return best;
    }
    Replay other =
        reordered(
            replay,
            Parallelizer.quickerOrder(durations, relaxed, best.length(), deadline),
            deadline);
    if (other != null) {
      best = best.orShorter(meeting(other.demands(deadline).claims(), other, deadline));
    }
    Replay latest = other == null ? replay : other;
    List<Claim> staggered = latest.demands(deadline).staggered();
    return staggered == null ? best : best.orShorter(meeting(staggered, latest, deadline));
  }

  private static ScheduledPlan meeting(List<Claim> claims, Replay replay, Deadline deadline) {
    return new ScheduledPlan(replay, Parallelizer.schedule(durations(replay), claims, deadline));
  }

  private ScheduledPlan orShorter(ScheduledPlan rival) {
    return rival.length() < length() ? rival : this;
  }

  /** The same steps in another order; null if there is none, or it is no plan. */
  private static @Nullable Replay reordered(
      Replay replay, int @Nullable [] order, Deadline deadline) {
    try {
      Replay other = order == null ? null : replay.reordered(order, deadline);
      return other != null && other.verdict() instanceof Verdict.Accepted ? other : null;
    } catch (BadInput overflow) {
      // Only this order overflows, so the task is not at fault.
      return null;
    }
  }

  private static int[] durations(Replay replay) {
    return replay.workflow().steps().stream().mapToInt(PlannedStep::time).toArray();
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
