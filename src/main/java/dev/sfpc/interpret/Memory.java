package dev.sfpc.interpret;

import dev.sfpc.task.Formula;
import dev.sfpc.task.Trajectory;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All that a trajectory constraint needs to know of the states so far.
 *
 * @param owing whether a formula has yet to hold, so that the plan may not end here
 * @param patience how many more states may come before the debt is overdue, or {@link #ENDLESS}
 * @param prepared whether the earlier formula of a {@code before} has held
 */
record Memory(boolean owing, long patience, boolean prepared) {
  private static final long ENDLESS = -1;
  private static final Memory CLEAR = new Memory(false, ENDLESS, false);
  private static final Memory OWING = new Memory(true, ENDLESS, false);
  private static final Memory PREPARED = new Memory(false, ENDLESS, true);

  /** The memory before even the initial state. */
  static Memory blank(Trajectory trajectory) {
    if (trajectory instanceof Trajectory.Within within) {
      return new Memory(true, within.steps() + 1L, false);
    }
    return trajectory instanceof Trajectory.Sometime ? OWING : CLEAR;
  }

  /** The memory after one more state, or null if the constraint can no longer be met. */
  @Nullable Memory see(Trajectory trajectory, Predicate<Formula> holds) {
    if (trajectory instanceof Trajectory.Sometime sometime) {
      return settle(holds.test(sometime.formula()));
    } else if (trajectory instanceof Trajectory.Within within) {
      return settle(holds.test(within.formula()));
    } else if (trajectory instanceof Trajectory.After after) {
      return incur(holds.test(after.trigger()), ENDLESS).settle(holds.test(after.response()));
    } else if (trajectory instanceof Trajectory.AfterWithin after) {
      return incur(holds.test(after.trigger()), after.steps() + 1L)
          .settle(holds.test(after.response()));
    }
    Trajectory.Before before = (Trajectory.Before) trajectory;
    if (!prepared && holds.test(before.trigger())) {
      return null;
    }
    return holds.test(before.earlier()) ? PREPARED : this;
  }

  // An older debt falls due first, and whatever pays it pays the newer one too.
  private Memory incur(boolean triggered, long states) {
    return triggered && !owing ? new Memory(true, states, false) : this;
  }

  private @Nullable Memory settle(boolean paid) {
    if (paid || !owing) {
      return CLEAR;
    } else if (patience == ENDLESS) {
      return this;
    }
    return patience > 1 ? new Memory(true, patience - 1, false) : null;
  }
}
