package dev.sfpc.check.trace;

import dev.sfpc.check.trace.Trace.Check;
import dev.sfpc.source.Span;
import dev.sfpc.task.Formula;
import dev.sfpc.task.Trajectory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A trajectory constraint along a plan.
 *
 * @param trigger null for {@code sometime} and {@code within}, which the start sets off
 * @param wanted what must follow the trigger or, if {@code inAdvance}, have come before it
 * @param patience how many steps may pass until it follows; {@link Signal#NEVER} for any number
 */
public record TrajectoryTrace(
    @Nullable Check trigger, Check wanted, int patience, boolean inAdvance, Span at) {
  /** The times at which a debt arises and is paid; the latter may be {@link Signal#NEVER}. */
  public record Wait(int since, int until) {}

  static TrajectoryTrace of(Trajectory trajectory, Function<Formula, Check> check) {
    Span at = trajectory.at();
    if (trajectory instanceof Trajectory.Sometime sometime) {
      return new TrajectoryTrace(null, check.apply(sometime.formula()), Signal.NEVER, false, at);
    } else if (trajectory instanceof Trajectory.Within within) {
      return new TrajectoryTrace(null, check.apply(within.formula()), within.steps(), false, at);
    } else if (trajectory instanceof Trajectory.After after) {
      return new TrajectoryTrace(
          check.apply(after.trigger()), check.apply(after.response()), Signal.NEVER, false, at);
    } else if (trajectory instanceof Trajectory.AfterWithin after) {
      return new TrajectoryTrace(
          check.apply(after.trigger()), check.apply(after.response()), after.steps(), false, at);
    }
    Trajectory.Before before = (Trajectory.Before) trajectory;
    return new TrajectoryTrace(
        check.apply(before.trigger()), check.apply(before.earlier()), 0, true, at);
  }

  /** The first time at which it is set off, or {@link Signal#NEVER}. */
  public int firstTriggered() {
    return triggered(0);
  }

  /** Each stretch in which what is wanted has yet to follow; not for one that is in advance. */
  public List<Wait> waits() {
    List<Wait> waits = new ArrayList<>();
    int since = triggered(0);
    while (since != Signal.NEVER) {
      int until = wanted.signal().firstTime(true, since);
      if (until > since) {
        waits.add(new Wait(since, until));
      }
      int lapse = until == Signal.NEVER ? until : wanted.signal().firstTime(false, until);
      since = lapse == Signal.NEVER ? lapse : triggered(lapse);
    }
    return waits;
  }

  private int triggered(int from) {
    if (trigger == null) {
      return from == 0 ? 0 : Signal.NEVER;
    }
    return trigger.signal().firstTime(true, from);
  }
}
