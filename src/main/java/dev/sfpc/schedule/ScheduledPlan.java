package dev.sfpc.schedule;

import dev.sfpc.check.Replay;
import dev.sfpc.check.Verdict;
import dev.sfpc.check.order.Claim;
import dev.sfpc.check.order.Listing;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.BadInput;
import dev.sfpc.task.Call;
import dev.sfpc.task.Task;
import dev.sfpc.workflow.Step;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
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
  public static ScheduledPlan of(Task task, List<Call> plan, Deadline deadline) {
    return of(new Replay(task, plan, deadline), deadline);
  }

  /** The same for calls that have been replayed already. */
  public static ScheduledPlan of(Replay replay, Deadline deadline) {
    ScheduledPlan planned = keepingChanges(replay, deadline);
    Replay other = reordered(replay, planned.length(), deadline);
    ScheduledPlan rival = other == null ? planned : keepingChanges(other, deadline);
    return rival.length() < planned.length() ? rival : planned;
  }

  /** The schedule in which each variable goes through the same values as in the replay. */
  private static ScheduledPlan keepingChanges(Replay replay, Deadline deadline) {
    return new ScheduledPlan(
        replay, Parallelizer.schedule(durations(replay), replay.claims(deadline), deadline));
  }

  /**
   * A plan with the same steps, in which they take their turns at counters, sets and locks in an
   * order that promises to beat {@code length}; null if none is found.
   */
  private static @Nullable Replay reordered(Replay replay, long length, Deadline deadline) {
    List<Claim> relaxed = replay.relaxedClaims(deadline);
    if (relaxed == null) {
      return null;
    }
    int[] durations = durations(replay);
    Schedule hoped = Parallelizer.schedule(durations, relaxed, deadline);
    if (hoped.length() >= length) {
      return null;
    }
    try {
      Replay other = replay.reordered(byStart(hoped.listing(), durations), deadline);
      return other.verdict() instanceof Verdict.Valid ? other : null;
    } catch (BadInput overflow) {
      // Only this order overflows, so the task is not at fault.
      return null;
    }
  }

  private static int[] byStart(Listing listing, int[] durations) {
    long[] starts = listing.order().starts(id -> durations[listing.origin(id)]);
    return IntStream.range(0, starts.length)
        .boxed()
        .sorted(Comparator.comparingLong(id -> starts[id]))
        .mapToInt(listing::origin)
        .toArray();
  }

  private static int[] durations(Replay replay) {
    return replay.workflow().steps().stream().mapToInt(Step::time).toArray();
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
