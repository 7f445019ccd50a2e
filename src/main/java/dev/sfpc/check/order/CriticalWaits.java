package dev.sfpc.check.order;

import dev.sfpc.check.trace.Profile;
import dev.sfpc.check.trace.Trace;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Span;
import dev.sfpc.workflow.StepGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Finds the statements for whose sake each step of a chain waits for the one before it. */
public final class CriticalWaits implements Demand.DemandVisitor {
  private static final int NONE = -1;

  private final Trace trace;
  private final int[] previous;
  private final Map<Span, Set<Integer>> waits = new LinkedHashMap<>();
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Integer> found = new TreeSet<>();
  private final StepGraph workflow;
  private final long[] starts;

  private CriticalWaits(Trace trace, StepGraph workflow, List<Integer> chain) {
    this.trace = trace;
    this.workflow = workflow;
    starts = new long[workflow.steps().size()];
    for (int step = 0; step < starts.length; step++) {
      for (int earlier : workflow.predecessors(step)) {
        starts[step] = Math.max(starts[step], end(earlier));
      }
    }
    previous = new int[trace.calls().size()];
    Arrays.fill(previous, NONE);
    for (int i = 1; i < chain.size(); i++) {
      previous[chain.get(i)] = chain.get(i - 1);
    }
  }

  /** For each statement that some step of the chain waits for, those steps. */
  public static Map<Span, Set<Integer>> of(
      Trace trace, StepGraph workflow, List<Integer> chain, Deadline deadline) {
    CriticalWaits survey = new CriticalWaits(trace, workflow, chain);
    for (Claim claim : Demands.of(trace, deadline).claims()) {
      survey.found.clear();
      claim.demand().accept(survey);
      if (claim.at() != null && !survey.found.isEmpty()) {
        survey.waits.computeIfAbsent(claim.at(), at -> new TreeSet<>()).addAll(survey.found);
      }
    }
    return survey.waits;
  }

  // That an object's own steps follow each other is no news.
  @Override
  public void before(Demand.InOrder before) {
    if (previous[before.second()] == before.first()
        && !owner(before.first()).equals(owner(before.second()))) {
      found.add(before.second());
    }
  }

  @Override
  public void barrier(Demand.Barrier barrier) {
    if (previous[barrier.step()] != NONE) {
      found.add(barrier.step());
    }
  }

  @Override
  public void exclusive(Demand.Exclusive exclusive) {
    Set<Integer> steps = new HashSet<>(exclusive.steps());
    steps.stream().filter(step -> steps.contains(previous[step])).forEach(found::add);
  }

  @Override
  public void reservoir(Demand.Reservoir reservoir) {
    Profile profile = reservoir.profile();
    List<Integer> takers = new ArrayList<>();
    for (int i = seen.add(profile) ? 0 : profile.size(); i < profile.size(); i++) {
      if (profile.gain(i) < 0 && profile.gainOf(previous[profile.step(i)]) > 0) {
        takers.add(profile.step(i));
      }
    }
    if (!takers.isEmpty()) {
      Set<Long> shortages = shortages(reservoir);
      takers.stream().filter(step -> shortages.contains(starts[step])).forEach(found::add);
    }
  }

  @Override
  public void staggered(Demand.Staggered staggered) {
    staggered.outages().inLanes().orElseThrow().accept(this);
  }

  @Override
  public void prevail(Demand.Prevail prevail) {
    int rise = prevail.fact().lastFlip(prevail.step());
    int fall = prevail.fact().nextFlip(prevail.step());
    Demand.both(Demand.before(rise, prevail.step()), Demand.before(prevail.step(), fall))
        .accept(this);
  }

  @Override
  public void some(Demand.Some some) {
    some.options().forEach(option -> option.accept(this));
  }

  @Override
  public void shared(Demand.Shared shared) {
    if (seen.add(shared)) {
      shared.demand().accept(this);
    }
  }

  private String owner(int step) {
    return trace.calls().get(step).action().owner().path();
  }

  /** The times at which steps start that need more tokens than there were just before. */
  private Set<Long> shortages(Demand.Reservoir reservoir) {
    Profile profile = reservoir.profile();
    TreeMap<Long, Long> changes = new TreeMap<>();
    for (int i = 0; i < profile.size(); i++) {
      int step = profile.step(i);
      // Of one time, what is taken sorts before what is given.
      changes.merge(
          profile.gain(i) < 0 ? 2 * starts[step] : 2 * end(step) + 1, profile.gain(i), Long::sum);
    }
    Set<Long> times = new HashSet<>();
    long level = reservoir.stock();
    for (Map.Entry<Long, Long> change : changes.entrySet()) {
      level += change.getValue();
      if (level < 0) {
        times.add(change.getKey() / 2);
      }
    }
    return times;
  }

  private long end(int step) {
    return starts[step] + workflow.steps().get(step).time();
  }
}
