package dev.sfpc.pipeline;

import dev.sfpc.check.Replay;
import dev.sfpc.limits.Deadline;
import dev.sfpc.schedule.Schedule;
import dev.sfpc.schedule.ScheduledPlan;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.workflow.StepGraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** Schedules a plan and its rivals, and keeps the shortest of those that are cheap enough. */
final class PlanContest {
  /** Up to this many steps and variables, a further search takes a moment. */
  private static final int FEW_STEPS = 2_000;

  private static final int FEW_VARIABLES = 20_000;

  private record Entrant(ScheduledPlan schedule, long cost) {}

  private final PlanningTask task;
  private final Objective objective;
  private final Deadline deadline;

  private final List<Entrant> entrants = new ArrayList<>();
  private final Set<Long> fingerprints = new HashSet<>();
  private long cheapest = Long.MAX_VALUE;

  PlanContest(PlanningTask task, Objective objective, Deadline deadline) {
    this.task = task;
    this.objective = objective;
    this.deadline = deadline;
  }

  /** The plan has passed {@code replay}, which made the workflow {@code checked}. */
  ScheduledPlan winner(Backend.FoundSteps plan, Replay replay, StepGraph checked) {
    fingerprints.add(fingerprint(plan.calls()));
    enter(replay, checked);
    boolean isThorough =
        objective == Objective.TIME
            || plan.hasQuickerSteps()
            || (plan.calls().size() <= FEW_STEPS && task.variables().size() <= FEW_VARIABLES);
    for (int i = 0; i < plan.rivals().size() && promisesGain(isThorough, checked.isTimed()); i++) {
      plan.rivals()
          .get(i)
          .get()
          .filter(calls -> fingerprints.add(fingerprint(calls)))
          .ifPresent(this::enter);
    }
    return best();
  }

  /** Each rival costs a search. A large task gets one only while its steps queue for resources. */
  private boolean promisesGain(boolean isThorough, boolean isTimed) {
    Schedule schedule = best().schedule();
    return isThorough
        ? schedule.length() > (isTimed ? 0 : 1)
        : schedule.length() > schedule.unhindered() + schedule.unhindered() / 4;
  }

  private void enter(List<Call> calls) {
    Replay replay = new Replay(task, calls, deadline);
    enter(replay, Planner.accept(replay.verdict(), null));
  }

  private void enter(Replay replay, StepGraph checked) {
    cheapest = Math.min(cheapest, checked.cost());
    if (objective.allows(checked.cost(), cheapest)) {
      entrants.add(new Entrant(ScheduledPlan.of(replay, deadline), checked.cost()));
      entrants.sort(
          Comparator.<Entrant>comparingLong(one -> one.schedule().length())
              .thenComparingLong(Entrant::cost));
      // One that is neither shorter nor cheaper than another can never win.
      long[] least = {Long.MAX_VALUE};
      entrants.removeIf(
          one -> {
            boolean loses = one.cost() >= least[0] || !objective.allows(one.cost(), cheapest);
            least[0] = Math.min(least[0], one.cost());
            return loses;
          });
    }
  }

  private ScheduledPlan best() {
    return entrants.get(0).schedule();
  }

  /** The scheduler reorders steps, so for a large plan only other steps are worth its time. */
  private static long fingerprint(List<Call> calls) {
    long print = 0;
    for (Call call : calls) {
      print =
          print * (calls.size() <= FEW_STEPS ? 31 : 1)
              + new SplittableRandom(call.hashCode()).nextLong();
    }
    return print;
  }
}
