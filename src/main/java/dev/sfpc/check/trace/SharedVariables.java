package dev.sfpc.check.trace;

import dev.sfpc.task.Call;
import dev.sfpc.task.Comparison;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The variables that different calls change, and whose changes might as well come in another order:
 * counters, sets and locks. This is a guess from one plan, and no proof rests on it.
 */
public final class SharedVariables {
  private final Timelines timelines;
  private final BitSet accumulators = new BitSet();
  private final BitSet locks = new BitSet();
  private final List<List<Integer>> turns = new ArrayList<>();
  private final List<int[]> chains = new ArrayList<>();
  private final List<Profile> vacancies = new ArrayList<>();

  private SharedVariables(Timelines timelines) {
    this.timelines = timelines;
  }

  public static SharedVariables none(Trace trace) {
    return new SharedVariables(trace.timelines());
  }

  public static SharedVariables of(Trace trace) {
    SharedVariables shared = none(trace);
    for (Variable variable : trace.task().variables()) {
      if (trace.timelines().changes(variable) >= Timeline.FEWEST_SHARED_CHANGES) {
        shared.examine(variable, (Timeline) trace.timelines().track(variable), trace.calls());
      }
    }
    return shared;
  }

  public boolean isEmpty() {
    return accumulators.isEmpty() && locks.isEmpty();
  }

  /** For each counter or set, the steps that change it. */
  public List<List<Integer>> turns() {
    return turns;
  }

  /** For each member of a set, the steps that add and remove it. */
  public List<int[]> chains() {
    return chains;
  }

  /** For each lock, a level that is 1 while it is free. */
  public List<Profile> vacancies() {
    return vacancies;
  }

  /** Whether a step changes a variable, and need not follow the change before it. */
  public boolean mayOvertake(Variable variable, int step) {
    return (accumulators.get(variable.id()) && timelines.nextChange(variable, step) == step)
        || acquires(variable, step);
  }

  /** Whether a fact says no more than that a lock which the step takes is free. */
  public boolean isVacancy(FactSignal fact, int step) {
    return !locks.isEmpty()
        && fact.nextFlip(step) == step
        && timelines.writes(step).stream()
            .anyMatch(
                lock ->
                    acquires(lock, step)
                        && timelines.lastChange(lock, step) == fact.lastFlip(step));
  }

  private boolean acquires(Variable variable, int step) {
    return locks.get(variable.id())
        && timelines.nextChange(variable, step) == step
        && timelines.valueAt(variable, step).equals(variable.initial());
  }

  private void examine(Variable variable, Timeline timeline, List<Call> calls) {
    if (timeline.accumulates()) {
      List<Integer> steps =
          IntStream.range(0, timeline.changes()).mapToObj(timeline::step).toList();
      if (differ(steps, calls)) {
        accumulators.set(variable.id());
        turns.add(steps);
        timeline.memberships().values().forEach(member -> chains.add(member.flips()));
      }
      return;
    }
    Signal free = timeline.compare(Comparison.EQUAL, variable.initial());
    if (differ(Arrays.stream(free.flips()).filter(free::holdsAt).boxed().toList(), calls)) {
      locks.set(variable.id());
      vacancies.add(new SignalSum(List.of(free), null, false).profile());
    }
  }

  private static boolean differ(List<Integer> steps, List<Call> calls) {
    return steps.stream()
            .map(calls::get)
            .map(call -> List.of(call.action().path(), call.arguments()))
            .distinct()
            .limit(2)
            .count()
        > 1;
  }
}
