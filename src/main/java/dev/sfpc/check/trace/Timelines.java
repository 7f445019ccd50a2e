package dev.sfpc.check.trace;

import dev.sfpc.interpret.Effects;
import dev.sfpc.interpret.Evaluator;
import dev.sfpc.limits.Deadline;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** What the effects of a list of calls do, up to the first that cannot happen. */
public final class Timelines {
  private final @Nullable Timeline[] timelines;
  private final List<List<Variable>> writes = new ArrayList<>();
  private final List<List<Variable>> reads = new ArrayList<>();

  /** For a variable that is assigned the value that it has, how many changes it has had by then. */
  private final Map<Variable, BitSet> rewrites = new LinkedHashMap<>();

  private Effects.@Nullable Blocked blocked;

  Timelines(PlanningTask task, List<Call> calls, Deadline deadline) {
    timelines = new Timeline[task.variables().size()];
    List<Variable> read = new ArrayList<>();
    Evaluator now =
        new Evaluator(
            task,
            variable -> {
              read.add(variable);
              return valueAt(variable, Signal.NEVER);
            });
    for (int step = 0; step < calls.size() && blocked == null; step++) {
      deadline.check();
      read.clear();
      Effects.EffectResult outcome = Effects.of(calls.get(step), now);
      reads.add(List.copyOf(read));
      if (outcome instanceof Effects.Assigned assigned) {
        write(step, assigned.values());
      } else {
        blocked = (Effects.Blocked) outcome;
      }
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

  /** The variables that a step assigns, whether or not that changes them. */
  public List<Variable> writes(int step) {
    return writes.get(step);
  }

  /** The variables on which a step's effects depend; also known for the step that is blocked. */
  public List<Variable> reads(int step) {
    return reads.get(step);
  }

  public Value valueAt(Variable variable, int time) {
    Timeline timeline = timelines[variable.id()];
    return timeline == null
        ? variable.initial()
        : timeline.valueAfter(timeline.changesBefore(time));
  }

  /** How many steps change a variable. */
  public int changes(Variable variable) {
    Timeline timeline = timelines[variable.id()];
    return timeline == null ? 0 : timeline.changes();
  }

  /** The step that gave a variable its value at {@code time}, or {@link Signal#START}. */
  public int lastChange(Variable variable, int time) {
    Timeline timeline = timelines[variable.id()];
    return timeline == null ? Signal.START : timeline.step(timeline.changesBefore(time) - 1);
  }

  /** The step that ends the value that a variable has at {@code time}, or {@link Signal#NEVER}. */
  public int nextChange(Variable variable, int time) {
    Timeline timeline = timelines[variable.id()];
    return timeline == null ? Signal.NEVER : timeline.step(timeline.changesBefore(time));
  }

  /** The earliest time with the value that a variable has once the steps that pass have run. */
  public int timeAfter(Variable variable, IntPredicate hasRun) {
    Timeline timeline = timelines[variable.id()];
    if (timeline == null) {
      return 0;
    }
    int low = 0;
    for (int high = timeline.changes(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (hasRun.test(timeline.step(middle))) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return timeline.step(low - 1) + 1;
  }

  /** The variables to which some step assigns a value that an earlier step gave them. */
  List<Variable> rewritten() {
    return rewrites.entrySet().stream()
        .filter(entry -> entry.getValue().length() > 1)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Whether some step assigns a variable the value that it has at a time, while it has it. */
  boolean isRewrittenAt(Variable variable, int time) {
    BitSet own = rewrites.get(variable);
    return own != null
        && track(variable) instanceof Timeline timeline
        && own.get(timeline.changesBefore(time));
  }

  Track track(Variable variable) {
    Timeline timeline = timelines[variable.id()];
    return timeline == null ? new Track.Unchanging(variable.initial()) : timeline;
  }

  private void write(int step, Map<Variable, Value> values) {
    writes.add(List.copyOf(values.keySet()));
    Collection<Variable> read =
        values.size() > SignalSum.SMALL ? new HashSet<>(reads(step)) : reads(step);
    for (Map.Entry<Variable, Value> entry : values.entrySet()) {
      Variable variable = entry.getKey();
      if (!valueAt(variable, step).equals(entry.getValue())) {
        Timeline timeline = timelines[variable.id()];
        if (timeline == null) {
          timeline = new Timeline(variable.initial());
          timelines[variable.id()] = timeline;
        }
        timeline.change(step, entry.getValue(), read.contains(variable));
      } else {
        rewrites.computeIfAbsent(variable, key -> new BitSet()).set(changes(variable));
      }
    }
  }
}
