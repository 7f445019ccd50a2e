package dev.sfpc.workflow.order;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Span;
import dev.sfpc.task.Action;
import dev.sfpc.task.Entity;
import dev.sfpc.task.Task;
import dev.sfpc.task.Variable;
import dev.sfpc.workflow.trace.Course;
import dev.sfpc.workflow.trace.Gate;
import dev.sfpc.workflow.trace.Signal;
import dev.sfpc.workflow.trace.Trace;
import dev.sfpc.workflow.trace.Trace.Check;
import dev.sfpc.workflow.trace.Witness;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Says what a partial order must satisfy for every one of its sequences to be a plan, given one
 * that is. The goal asks nothing of its own: with the writers in order, the last state is fixed.
 */
public final class Demands {
  /** A heavy gate in more conditions than this is pinned once, and not argued for each of them. */
  private static final int FEW_USES = 8;

  private static final int HEAVY = Witness.LISTED_MEMBERS;

  private final Trace trace;
  private final Deadline deadline;
  private final Pinning pinning = new Pinning();
  private final IdentityHashMap<Gate, Integer> uses = new IdentityHashMap<>();
  private final IdentityHashMap<Gate, Boolean> rising = new IdentityHashMap<>();
  private final List<Claim> claims = new ArrayList<>();

  private Demands(Trace trace, Deadline deadline) {
    this.trace = trace;
    this.deadline = deadline;
  }

  /** What makes all orders plans, {@link #turns} aside. */
  public static List<Claim> forSafety(Trace trace, Deadline deadline) {
    return new Demands(trace, deadline).collect(false);
  }

  /** All that a new workflow must satisfy: the values that its steps list also stay true. */
  public static List<Demand> forWorkflow(Trace trace, Deadline deadline) {
    List<Demand> demands = new ArrayList<>(turns(trace));
    new Demands(trace, deadline).collect(true).forEach(claim -> demands.add(claim.demand()));
    return demands;
  }

  /** Each synchronized step follows the last one under the same top-level object. */
  public static List<Demand.Before> turns(Trace trace) {
    List<Demand.Before> turns = new ArrayList<>();
    Map<String, Integer> latest = new HashMap<>();
    for (int step = 0; step < trace.calls().size(); step++) {
      Action action = trace.calls().get(step).action();
      if (action.procedure().isSynchronized()) {
        Integer previous = latest.put(topLevel(trace.task(), action.owner()).path(), step);
        if (previous != null) {
          turns.add(new Demand.Before(previous, step));
        }
      }
    }
    return turns;
  }

  private static Entity topLevel(Task task, Entity entity) {
    Entity parent = entity.parent() == null ? null : task.objects().get(entity.parent());
    return parent == null || parent.parent() == null ? entity : topLevel(task, parent);
  }

  private List<Claim> collect(boolean keepListed) {
    trace.conditions().forEach(condition -> countUses(condition.signal()));
    DataFlow flow = new DataFlow(trace.task().variables().size());
    for (int step = 0; step < trace.calls().size(); step++) {
      IntArrayList reads = ids(trace.history().reads(step));
      if (keepListed) {
        reads.addAll(ids(Witness.ofCondition(trace, step).values().keySet()));
      }
      Check condition = trace.conditions().get(step);
      claim(flow.next(reads, ids(trace.history().writes(step).keySet())), condition.at());
      claim(holdsBefore(condition.signal(), step), condition.at());
    }
    for (Check invariant : trace.invariants()) {
      if (!onlyRises(invariant.signal())) {
        claim(pinning.pin(invariant.signal()), invariant.at());
      }
    }
    for (Course course : trace.courses()) {
      claim(followed(course), course.at());
    }
    return claims;
  }

  private void claim(Demand demand, Span at) {
    deadline.check();
    if (!demand.isNone()) {
      claims.add(new Claim(demand, at));
    }
  }

  private void countUses(Signal signal) {
    if (signal instanceof Gate gate
        && gate.weight() > HEAVY
        && uses.merge(gate, 1, Integer::sum) <= FEW_USES) {
      gate.parts().forEach(this::countUses);
    }
  }

  private Demand holdsBefore(Signal signal, int step) {
    Demand lanes = signal instanceof Gate gate ? pinning.leavesEnough(gate, step) : null;
    Demand plain = holdsUntil(signal, step);
    return lanes == null ? plain : Demand.some(1, List.of(lanes, plain));
  }

  private Demand holdsUntil(Signal signal, int step) {
    if (signal instanceof Gate gate && uses.getOrDefault(gate, 0) <= FEW_USES) {
      List<Demand> options = new ArrayList<>();
      for (Signal part : gate.parts()) {
        if (part.holdsAt(step)) {
          options.add(holdsBefore(part, step));
        }
      }
      return Demand.some(gate.needed(), options);
    }
    return Demand.all(
        List.of(
            pinning.pin(signal),
            Demand.before(signal.lastFlip(step), step),
            Demand.before(step, signal.nextFlip(step))));
  }

  /** Whether no order can make it false once it is true. */
  private boolean onlyRises(Signal signal) {
    if (!(signal instanceof Gate gate)) {
      return signal.isSteady() || (signal.flips().length == 1 && signal.holdsAtEnd());
    }
    Boolean known = rising.get(gate);
    if (known == null) {
      known = true;
      for (int i = 0; known && i < gate.parts().size(); i++) {
        known = onlyRises(gate.parts().get(i));
      }
      rising.put(gate, known);
    }
    return known;
  }

  private Demand followed(Course course) {
    Signal wanted = course.wanted().signal();
    boolean timed = course.patience() < trace.calls().size();
    boolean certain = course.inAdvance() ? wanted.holdsAt(0) : !timed && wanted.holdsAtEnd();
    Check trigger = course.trigger();
    if (certain || (trigger == null && wanted.holdsAt(0))) {
      return Demand.none();
    } else if (trigger == null) {
      return Demand.all(List.of(pinning.pin(wanted), timed ? punctual(course) : Demand.none()));
    }
    Signal cause = trigger.signal();
    if (course.firstTriggered() == Signal.NEVER) {
      return pinning.pin(cause);
    }
    Demand order;
    if (course.inAdvance()) {
      order = Demand.before(wanted.nextFlip(0), cause.nextFlip(0));
    } else if (timed) {
      order = Demand.all(List.of(inLockstep(cause, wanted), punctual(course)));
    } else {
      order = Demand.before(cause.lastFlip(Signal.NEVER), wanted.lastFlip(Signal.NEVER));
    }
    return Demand.all(List.of(pinning.pin(cause), pinning.pin(wanted), order));
  }

  /** Every step counts against a time limit, so each wait keeps its place in the plan. */
  private static Demand punctual(Course course) {
    List<Demand> barriers = new ArrayList<>();
    for (Course.Wait wait : course.waits()) {
      if (wait.since() > 0) {
        barriers.add(new Demand.Barrier(wait.since() - 1));
      }
      barriers.add(new Demand.Barrier(wait.until() - 1));
    }
    return Demand.all(barriers);
  }

  private static Demand inLockstep(Signal one, Signal other) {
    int[] flips =
        IntStream.concat(Arrays.stream(one.flips()), Arrays.stream(other.flips()))
            .sorted()
            .toArray();
    List<Demand> chain = new ArrayList<>();
    for (int i = 1; i < flips.length; i++) {
      chain.add(Demand.before(flips[i - 1], flips[i]));
    }
    return Demand.all(chain);
  }

  private static IntArrayList ids(Collection<Variable> variables) {
    IntArrayList ids = new IntArrayList(variables.size());
    variables.forEach(variable -> ids.add(variable.id()));
    return ids;
  }
}
