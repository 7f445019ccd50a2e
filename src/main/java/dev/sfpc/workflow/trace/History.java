package dev.sfpc.workflow.trace;

import dev.sfpc.interpret.Effects;
import dev.sfpc.interpret.Evaluator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.task.Call;
import dev.sfpc.task.Task;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the effects of a list of calls do, up to the first that cannot happen. */
public final class History {
  private final @Nullable Timeline[] timelines;
  private final List<Map<Variable, Value>> writes = new ArrayList<>();
  private final List<List<Variable>> reads = new ArrayList<>();
  private Effects.@Nullable Blocked blocked;

  History(Task task, List<Call> calls, Deadline deadline) {
    timelines = new Timeline[task.variables().size()];
    for (int step = 0; step < calls.size() && blocked == null; step++) {
      deadline.check();
      run(task, calls.get(step), step);
    }
  }

  /** The number of steps whose effects happened. */
  public int length() {
    return writes.size();
  }

  /** Why the step after those could not run; null if all did. */
  public Effects.@Nullable Blocked blocked() {
    return blocked;
  }

  public Map<Variable, Value> writes(int step) {
    return writes.get(step);
  }

  /** The variables on which a step's effects depend; also known for the step that is blocked. */
  public List<Variable> reads(int step) {
    return reads.get(step);
  }

  public Value valueAt(Variable variable, int time) {
    Timeline timeline = timelines[variable.id()];
    return timeline == null ? variable.initial() : timeline.valueAt(time);
  }

  /** Null for a variable that never changes. */
  @Nullable Timeline timeline(Variable variable) {
    return timelines[variable.id()];
  }

  private void run(Task task, Call call, int step) {
    List<Variable> read = new ArrayList<>();
    reads.add(read);
    Evaluator before =
        new Evaluator(
            task,
            variable -> {
              read.add(variable);
              return valueAt(variable, step);
            });
    Effects.Outcome outcome = Effects.of(call, before);
    if (outcome instanceof Effects.Assigned assigned) {
      writes.add(assigned.values());
      assigned.values().forEach((variable, value) -> write(step, variable, value));
    } else {
      blocked = (Effects.Blocked) outcome;
    }
  }

  private void write(int step, Variable variable, Value value) {
    if (!valueAt(variable, step).equals(value)) {
      Timeline timeline = timelines[variable.id()];
      if (timeline == null) {
        timeline = new Timeline(variable.initial());
        timelines[variable.id()] = timeline;
      }
      timeline.change(step, value);
    }
  }
}
