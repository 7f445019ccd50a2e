package dev.sfpc.check.order;

import dev.sfpc.check.trace.FactSignal;
import dev.sfpc.check.trace.Profile;
import dev.sfpc.check.trace.SharedFlags;
import dev.sfpc.check.trace.SharedVariables;
import dev.sfpc.check.trace.Signal;
import dev.sfpc.check.trace.SignalSum;
import dev.sfpc.check.trace.ThresholdSignal;
import dev.sfpc.check.trace.Timelines;
import dev.sfpc.check.trace.Trace;
import dev.sfpc.check.trace.TrajectoryTrace;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Span;
import dev.sfpc.task.Action;
import dev.sfpc.task.Entity;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Says what a partial order must satisfy for every one of its sequences to be a plan, given one
 * that is. The goal asks nothing of its own: with each variable's changes in order, the last state
 * is fixed.
 */
public final class Demands {
  /** What the claims are for. */
  enum Purpose {
    PROVING,
    STAGGERING,
    REORDERING
  }

  private final Trace trace;
  private final Timelines timelines;
  private final Deadline deadline;
  private final Sharing sharing;
  private final SharedVariables freed;
  private final SharedFlags flags;
  private final Pinning pinning;
  private final IdentityHashMap<SignalSum, Boolean> rising = new IdentityHashMap<>();
  private final List<Claim> claims = new ArrayList<>();
  private final Purpose purpose;

  /**
   * The steps that need a large condition which comes and goes, and so might do better together.
   */
  private final Map<ThresholdSignal, List<Integer>> batches = new LinkedHashMap<>();

  private Demands(Trace trace, SharedVariables freed, Purpose purpose, Deadline deadline) {
    this.freed = freed;
    this.sharing = new Sharing(trace);
    this.purpose = purpose;
    this.flags = new SharedFlags(trace);
    this.pinning = new Pinning(sharing, !freed.turns().isEmpty(), purpose, trace.calls());
    this.trace = trace;
    this.timelines = trace.timelines();
    this.deadline = deadline;
  }

  /** The demands of a trace that is a plan. */
  public static Demands of(Trace trace, Deadline deadline) {
    Demands demands = new Demands(trace, SharedVariables.none(trace), Purpose.PROVING, deadline);
    demands.collect();
    return demands;
  }

  /** What makes all orders plans, and keeps synchronized steps apart. */
  public List<Claim> claims() {
    return claims;
  }

  /** The same claims, in which {@link Outages} are the option to prefer; null if there are none. */
  public @Nullable List<Claim> staggered() {
    return pinning.metOutages()
        ? new Demands(trace, freed, Purpose.STAGGERING, deadline).collect()
        : null;
  }

  /**
   * Other claims, under which steps may take their turns at counters, sets, locks, outages and
   * large conditions in another order; null if the plan has none. They prove nothing: an order that
   * meets them is only likely to be a plan, and the plan itself may not meet them.
   */
  public @Nullable List<Claim> relaxed() {
    SharedVariables shared = SharedVariables.of(trace);
    return shared.isEmpty() && batches.isEmpty() && !pinning.metOutages()
        ? null
        : new Demands(trace, shared, Purpose.REORDERING, deadline).collect();
  }

  private List<Claim> collect() {

    claimTurns();
    freed.turns().forEach(steps -> claim(new Demand.Exclusive(steps), null));
    freed.chains().forEach(steps -> claim(Demand.chain(steps), null));
    freed.vacancies().forEach(vacancy -> claim(new Demand.Reservoir(vacancy, 1), null));
    for (int step = 0; step < trace.calls().size(); step++) {
      Trace.Check condition = trace.conditions().get(step);
      claim(Demand.both(dataFlow(step), holdsBefore(condition.signal(), step)), condition.at());
      if (trace.overflows()) {
        claim(Demand.before(step - 1, step), condition.at());
      }
    }
    if (purpose == Purpose.REORDERING) {
      batches.forEach((condition, steps) -> claim(together(condition, steps), null));
    }
    for (Trace.Check invariant : trace.invariants()) {
      if (invariant.signal().holdsAt(0) || !onlyRises(invariant.signal())) {
        claim(pinning.pin(invariant.signal()), invariant.at());
      }
    }
    for (TrajectoryTrace trajectory : trace.trajectories()) {
      claim(followed(trajectory), trajectory.at());
    }
    return claims;
  }

  private void claim(Demand demand, @Nullable Span at) {
    if (!demand.isNone()) {
      deadline.check();
      claims.add(new Claim(demand, at));
    }
  }

  /** Synchronized steps under one top-level object take turns. */
  private void claimTurns() {
    Map<String, List<Integer>> turns = new LinkedHashMap<>();
    for (int step = 0; step < trace.calls().size(); step++) {
      Action action = trace.calls().get(step).action();
      if (action.procedure().isSynchronized()) {
        turns.computeIfAbsent(topLevel(action.owner()).path(), key -> new ArrayList<>()).add(step);
      }
    }
    for (List<Integer> steps : turns.values()) {
      if (steps.size() > 1) {
        claim(new Demand.Exclusive(steps), trace.conditions().get(steps.get(1)).at());
      }
    }
  }

  private Entity topLevel(Entity entity) {
    Entity parent = entity.parent() == null ? null : trace.task().objects().get(entity.parent());
    return parent == null || parent.parent() == null ? entity : topLevel(parent);
  }

  /** A step finds the same value, in every order, in what its effects read and assign. */
  private Demand dataFlow(int step) {
    List<Demand> demands = new ArrayList<>(2);
    for (List<Variable> variables : List.of(timelines.writes(step), timelines.reads(step))) {
      for (Variable variable : variables) {
        if (!freed.mayOvertake(variable, step)) {
          demands.add(Demand.before(flags.awaitedChange(variable, step), step));
          demands.add(Demand.before(step, timelines.nextChange(variable, step)));
        }
      }
    }
    return Demand.all(demands);
  }

  private Demand holdsBefore(Signal signal, int step) {
    if (!(signal instanceof ThresholdSignal threshold)) {
      FactSignal fact = (FactSignal) signal;
      if (freed.isVacancy(fact, step)) {
        return Demand.none();
      }
      // A step may wait for a later stretch only if there is sure to be one.
      boolean free = fact.flips().length > 1 && fact.holdsAtEnd() && fact.nextFlip(step) != step;
      return free && fact.sources().length == 0
          ? new Demand.Prevail(fact, step)
          : staysWithin(fact, step);
    }
    SignalSum sum = threshold.sum();
    if (pinning.keepsOrder(sum)) {
      return sum.profile().gainOf(step) == 0 ? staysWithin(threshold, step) : Demand.none();
    } else if (!sharing.isAffordable(threshold)
        && threshold.isConjunction()
        && threshold.flips().length > 2
        && sum.profile().gainOf(step) == 0) {
      batches.computeIfAbsent(threshold, key -> new ArrayList<>()).add(step);
      return purpose == Purpose.REORDERING ? pinning.pinParts(sum) : keepsFloor(threshold, step);
    } else if (sum.isOfOneVariable()
        || threshold.quorum(true) == 0
        || !sharing.isAffordable(threshold)) {
      return keepsFloor(threshold, step);
    } else if (threshold.isConjunction()) {
      return supported(threshold, step);
    }
    Demand floor = keepsFloor(threshold, step);
    boolean lanes =
        (sum.profile().gainOf(step) < 0 || sharing.isShared(threshold))
            && floor(threshold, step).isSteady();
    Demand supported = supported(threshold, step);
    return lanes ? Demand.either(floor, supported) : Demand.either(supported, floor);
  }

  /** The first of the steps takes all that the condition needs, and the last gives it back. */
  private static Demand together(ThresholdSignal condition, List<Integer> steps) {
    Profile profile = condition.sum().profile();
    SortedMap<Integer, Long> gains = new TreeMap<>();
    for (int i = 0; i < profile.size(); i++) {
      gains.put(profile.step(i), profile.gain(i));
    }
    int first = steps.get(0);
    int last = steps.get(steps.size() - 1);
    gains.merge(first, -condition.needed(), Long::sum);
    gains.merge(last, condition.needed(), Long::sum);
    List<Demand> demands =
        new ArrayList<>(List.of(new Demand.Reservoir(Profile.of(gains), profile.before(0))));
    steps.forEach(
        step -> demands.add(Demand.both(Demand.before(first, step), Demand.before(step, last))));
    return Demand.all(demands);
  }

  /** Enough of the parts that hold before the step do so in every order. */
  private Demand supported(ThresholdSignal threshold, int step) {
    List<Demand> options = new ArrayList<>(threshold.parts().size());
    for (Signal part : threshold.parts()) {
      if (part.holdsAt(step)) {
        options.add(holdsBefore(part, step));
      }
    }
    return Demand.some(threshold.quorum(true), options);
  }

  /**
   * For "stop while nine run", it is enough that eight always run. So a condition asks no more than
   * the same rule as a global constraint.
   */
  private Demand keepsFloor(ThresholdSignal threshold, int step) {
    return Demand.both(
        pinning.pinParts(threshold.sum()), staysWithin(floor(threshold, step), step));
  }

  /** What holds after the step if the threshold is met before it. */
  private static Signal floor(ThresholdSignal threshold, int step) {
    long loss = Math.min(0, threshold.sum().profile().gainOf(step));
    return loss == 0 ? threshold : threshold.sum().atLeast(threshold.needed() + loss);
  }

  private Demand staysWithin(Signal signal, int step) {
    Demand stays =
        Demand.both(
            Demand.before(signal.lastFlip(step), step), Demand.before(step, signal.nextFlip(step)));
    return Demand.both(pinning.pin(signal), stays);
  }

  /** Whether no order can make it false once it is true. */
  private boolean onlyRises(Signal signal) {
    if (!(signal instanceof ThresholdSignal threshold)) {
      return ((FactSignal) signal).sources().length == 0
          && signal.flips().length <= (signal.holdsAtEnd() ? 1 : 0);
    }
    Boolean known = rising.get(threshold.sum());
    if (known == null) {
      known = threshold.parts().stream().allMatch(this::onlyRises);
      rising.put(threshold.sum(), known);
    }
    return known;
  }

  private Demand followed(TrajectoryTrace trajectory) {
    Signal wanted = trajectory.wanted().signal();
    boolean timed = trajectory.patience() < trace.calls().size();
    boolean certain = trajectory.inAdvance() ? wanted.holdsAt(0) : !timed && wanted.holdsAtEnd();
    Trace.Check trigger = trajectory.trigger();
    if (certain || (trigger == null && wanted.holdsAt(0))) {
      return Demand.none();
    } else if (trigger == null) {
      return Demand.both(pinning.pin(wanted), timed ? punctual(trajectory) : Demand.none());
    }
    Signal cause = trigger.signal();
    if (trajectory.firstTriggered() == Signal.NEVER) {
      return pinning.pin(cause);
    }
    Demand order;
    if (trajectory.inAdvance()) {
      order = Demand.before(wanted.nextFlip(0), cause.nextFlip(0));
    } else if (timed) {
      int[] flips =
          IntStream.concat(Arrays.stream(cause.flips()), Arrays.stream(wanted.flips()))
              .sorted()
              .toArray();
      order = Demand.both(Demand.chain(flips), punctual(trajectory));
    } else {
      order = Demand.before(cause.lastFlip(Signal.NEVER), wanted.lastFlip(Signal.NEVER));
    }
    return Demand.all(List.of(pinning.pin(cause), pinning.pin(wanted), order));
  }

  /** Every step counts against a time limit, so each wait keeps its place in the plan. */
  private static Demand punctual(TrajectoryTrace trajectory) {
    List<Demand> barriers = new ArrayList<>();
    for (TrajectoryTrace.Wait wait : trajectory.waits()) {
      if (wait.since() > 0) {
        barriers.add(new Demand.Barrier(wait.since() - 1));
      }
      barriers.add(new Demand.Barrier(wait.until() - 1));
    }
    return Demand.all(barriers);
  }
}
