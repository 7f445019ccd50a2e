package dev.sfpc.check;

import dev.sfpc.check.order.CriticalWaits;
import dev.sfpc.check.order.WaitCauses;
import dev.sfpc.check.trace.ContestedSum;
import dev.sfpc.check.trace.Contributions;
import dev.sfpc.check.trace.Timelines;
import dev.sfpc.check.trace.Trace;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.Span;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import dev.sfpc.workflow.Bottleneck;
import dev.sfpc.workflow.CriticalPath;
import dev.sfpc.workflow.StepGraph;
import dev.sfpc.workflow.StepNote;
import dev.sfpc.workflow.WaitCause;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says of each step what it replaces and what it is for, and of a workflow what holds it up. */
public final class Reasons {
  private final StepGraph checked;
  private final Trace trace;
  private final Deadline deadline;

  /** The workflow was checked against this task. */
  public Reasons(PlanningTask task, StepGraph checked, Deadline deadline) {
    this.checked = checked;
    this.trace = Calls.trace(task, checked, deadline);
    this.deadline = deadline;
  }

  /** What holds a parallel workflow up most; null if only each object's own steps wait. */
  public @Nullable Bottleneck bottleneck() {
    if (!checked.parallel()) {
      return null;
    }
    List<Integer> chain = new CriticalPath(checked).steps();
    return CriticalWaits.of(trace, checked, chain, deadline).entrySet().stream()
        .max(Comparator.comparingInt(waits -> waits.getValue().size()))
        .map(waits -> describe(waits.getKey(), waits.getValue(), chain))
        .orElse(null);
  }

  private Bottleneck describe(Span statement, Set<Integer> waiting, List<Integer> chain) {
    int step = waiting.iterator().next();
    int awaited = chain.get(chain.indexOf(step) - 1);
    return Stream.concat(Stream.of(trace.conditions().get(step)), trace.invariants().stream())
        .filter(check -> check.at().equals(statement))
        .flatMap(check -> ContestedSum.in(trace, check, awaited, step).stream())
        .findFirst()
        .map(sum -> new Bottleneck(sum.at(), waiting.size(), sum.figures()))
        .orElse(new Bottleneck(statement, waiting.size(), null));
  }

  /** For each step, the statement behind its wait for each predecessor, where there is one. */
  public List<Map<Integer, WaitCause>> waitCauses() {
    return WaitCauses.of(trace, checked, deadline);
  }

  /** A note for each step. */
  public List<StepNote> notes() {
    Contributions contributions = Contributions.of(trace, deadline);
    List<StepNote> notes = new ArrayList<>();
    for (int step = 0; step < checked.steps().size(); step++) {
      notes.add(
          new StepNote(
              previous(trace.timelines(), step), reason(contributions.purpose(step), trace)));
    }
    return List.copyOf(notes);
  }

  private static Map<String, Value> previous(Timelines timelines, int step) {
    Map<String, Value> values = new LinkedHashMap<>();
    for (Variable variable : timelines.writes(step)) {
      values.put(variable.path(), timelines.valueAt(variable, step));
    }
    return Collections.unmodifiableMap(values);
  }

  private static String reason(Contributions.@Nullable StepPurpose use, Trace trace) {
    if (use == null) {
      return "no goal, step or constraint was found to need it";
    }
    String place = " at " + use.at().cite();
    String purpose =
        switch (use.kind()) {
          case GOAL -> "the goal" + place;
          case REPAIR -> "the repair of the constraint" + place;
          case TRAJECTORY -> "the trajectory constraint" + place;
          case CONDITION -> "the condition of " + trace.calls().get(use.step()) + place;
          case EFFECT -> "the effects of " + trace.calls().get(use.step()) + place;
          case CONSTRAINT ->
              "the constraint" + place + " when " + trace.calls().get(use.step()) + " runs";
        };
    return (use.needed() ? "for " : "counts toward ") + purpose;
  }
}
