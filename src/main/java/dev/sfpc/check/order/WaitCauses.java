package dev.sfpc.check.order;

import dev.sfpc.check.trace.Profile;
import dev.sfpc.check.trace.Trace;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Span;
import dev.sfpc.workflow.StepGraph;
import dev.sfpc.workflow.WaitCause;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds, for each edge of a workflow, a statement that demands it. */
public final class WaitCauses implements Demand.DemandVisitor {
  /** A cause is certain unless its statement could also be kept in another way. */
  private record Candidate(WaitCause cause, boolean isCertain) {
    int rank() {
      return (isCertain ? 2 : 0) + (cause.kind() == WaitCause.CauseKind.ACTION ? 0 : 1);
    }
  }

  private final StepGraph workflow;
  private final List<Map<Integer, Candidate>> found = new ArrayList<>();
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Map<Integer, WaitCause> barriers = new HashMap<>();
  private @Nullable WaitCause cause;
  private int openChoices;

  private WaitCauses(StepGraph workflow) {
    this.workflow = workflow;
    workflow.steps().forEach(step -> found.add(new HashMap<>(2)));
  }

  /** For each step, the cause of its wait for each predecessor that has one. */
  public static List<Map<Integer, WaitCause>> of(
      Trace trace, StepGraph workflow, Deadline deadline) {
    WaitCauses survey = new WaitCauses(workflow);
    Set<Span> actions = new HashSet<>();
    trace.conditions().forEach(condition -> actions.add(condition.at()));
    for (Claim claim : Demands.of(trace, deadline).claims()) {
      Span at = claim.at();
      if (at != null) {
        WaitCause.CauseKind ofAction =
            claim.demand() instanceof Demand.Exclusive
                ? WaitCause.CauseKind.SYNCHRONIZED
                : WaitCause.CauseKind.ACTION;
        survey.cause =
            new WaitCause(actions.contains(at) ? ofAction : WaitCause.CauseKind.CONSTRAINT, at);
        claim.demand().accept(survey);
      }
    }
    return IntStream.range(0, workflow.steps().size()).mapToObj(survey::causesOf).toList();
  }

  @Override
  public void before(Demand.InOrder before) {
    if (before.second() < found.size()
        && Collections.binarySearch(workflow.predecessors(before.second()), before.first()) >= 0) {
      note(before.first(), before.second(), openChoices == 0);
    }
  }

  @Override
  public void barrier(Demand.Barrier barrier) {
    barriers.putIfAbsent(barrier.step(), Objects.requireNonNull(cause));
  }

  @Override
  public void exclusive(Demand.Exclusive exclusive) {
    Set<Integer> steps = new HashSet<>(exclusive.steps());
    for (int step : exclusive.steps()) {
      workflow.predecessors(step).stream()
          .filter(steps::contains)
          .forEach(earlier -> note(earlier, step, openChoices == 0));
    }
  }

  @Override
  public void reservoir(Demand.Reservoir reservoir) {
    Profile profile = reservoir.profile();
    if (reservoir.stock() >= profile.taken() || !seen.add(profile)) {
      return;
    }
    for (int i = 0; i < profile.size(); i++) {
      int taker = profile.step(i);
      if (profile.gain(i) < 0) {
        workflow.predecessors(taker).stream()
            .filter(giver -> profile.gainOf(giver) > 0)
            .forEach(giver -> note(giver, taker, false));
      }
    }
  }

  @Override
  public void staggered(Demand.Staggered staggered) {
    staggered.outages().inLanes().ifPresent(lanes -> lanes.accept(this));
  }

  @Override
  public void prevail(Demand.Prevail prevail) {
    int step = prevail.step();
    Demand.both(
            Demand.before(prevail.fact().lastFlip(step), step),
            Demand.before(step, prevail.fact().nextFlip(step)))
        .accept(this);
  }

  @Override
  public void some(Demand.Some some) {
    int choice = some.needed() < some.options().size() ? 1 : 0;
    openChoices += choice;
    some.options().forEach(option -> option.accept(this));
    openChoices -= choice;
  }

  @Override
  public void shared(Demand.Shared shared) {
    if (seen.add(shared)) {
      shared.demand().accept(this);
    }
  }

  private void note(int earlier, int later, boolean isCertain) {
    found
        .get(later)
        .merge(
            earlier,
            new Candidate(Objects.requireNonNull(cause), isCertain),
            (old, fresh) -> fresh.rank() > old.rank() ? fresh : old);
  }

  private Map<Integer, WaitCause> causesOf(int step) {
    Map<Integer, WaitCause> causes = new HashMap<>(2);
    for (int earlier : workflow.predecessors(step)) {
      Candidate best = found.get(step).get(earlier);
      WaitCause known =
          best != null ? best.cause : barriers.getOrDefault(step, barriers.get(earlier));
      if (known != null) {
        causes.put(earlier, known);
      }
    }
    return causes;
  }
}
