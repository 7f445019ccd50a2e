package dev.sfpc.check;

import dev.sfpc.check.trace.Contributions;
import dev.sfpc.check.trace.Timelines;
import dev.sfpc.check.trace.Trace;
import dev.sfpc.limits.Deadline;
import dev.sfpc.task.Task;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import dev.sfpc.workflow.StepNote;
import dev.sfpc.workflow.Workflow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Says of each step what it replaces and what it is for. */
public final class Reasons {
  private Reasons() {}

  /** A note for each step of a workflow that was checked against this task. */
  public static List<StepNote> of(Task task, Workflow checked, Deadline deadline) {
    Trace trace = Calls.trace(task, checked, deadline);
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

  private static String reason(Contributions.@Nullable Purpose use, Trace trace) {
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
