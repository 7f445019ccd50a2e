package dev.sfpc.normalize;

import dev.sfpc.normalize.model.Attribute;
import dev.sfpc.normalize.state.InitialData;
import dev.sfpc.normalize.state.Observations;
import dev.sfpc.parse.tree.ParsedFile;
import dev.sfpc.source.SourceFile;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Requirement;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A task that can be posed again from any state, as a run that meets the real system needs. A state
 * is the value of each variable, by path.
 */
public final class MovableTask {
  private final List<ParsedFile> files;
  private final InitialData data;

  private final boolean repair;
  private final Normalizer.BoundTask loaded;
  private final @Nullable Map<String, Value> target;
  private final PlanningTask task;

  /** Loads the task. */
  public MovableTask(List<ParsedFile> files, InitialData data, boolean repair) {
    this.files = files;
    this.data = data;

    this.repair = repair;
    this.loaded = Normalizer.bound(files, data, model -> {});
    this.target = null;
    this.task = loaded.task().withRepair(repair);
  }

  private MovableTask(MovableTask original, Map<String, Value> start, Map<String, Value> target) {
    this.files = original.files;
    this.data = original.data;

    this.repair = original.repair;
    this.loaded = original.loaded;
    this.target = target;
    this.task = from(start, List.of());
  }

  public static Map<String, Value> startOf(PlanningTask task) {
    Map<String, Value> values = new LinkedHashMap<>();
    task.variables()
        .forEach(variable -> values.put(variable.path(), variable.initial().recorded()));
    return values;
  }

  public PlanningTask task() {
    return task;
  }

  /** The start as the files give it. Throws {@link dev.sfpc.source.BadInput} if they give none. */
  public Map<String, Value> unobservedStart() {
    return startOf(
        isObserved() ? Normalizer.task(files, data.seeing(null), false).task() : loaded.task());
  }

  /** Whether its start is what an observer saw. */
  public boolean isObserved() {
    return data.observed() != null;
  }

  /** The values that a state file gives. Throws {@link dev.sfpc.source.BadInput}. */
  public Map<String, Value> read(SourceFile state) {
    return Observations.read(state, loaded.initial());
  }

  /**
   * The task with another start.
   *
   * @param arguments values that parameters may take, though nothing else may mention them now
   */
  public PlanningTask from(Map<String, Value> start, Collection<Value> arguments) {
    Normalizer.BoundTask moved =
        Normalizer.bound(
            files,
            data,
            model -> {
              Observations.assume(start, model);
              model.superseded().addAll(arguments);
              model.superseded().addAll(target == null ? List.of() : target.values());
            });
    PlanningTask posed = moved.task();
    if (target != null) {
      posed = posed.withRequirements(goalsOf(target, moved), posed.globals(), List.of());
    }
    return posed.withRepair(repair);
  }

  /** The task of getting from one state to another, under the same global constraints. */
  public MovableTask between(Map<String, Value> start, Map<String, Value> end) {
    return new MovableTask(this, start, end);
  }

  /** What no action changes, and what had no value, may end as it likes. */
  private static List<Requirement> goalsOf(Map<String, Value> target, Normalizer.BoundTask bound) {
    List<Requirement> goals = new ArrayList<>();
    for (Attribute attribute : bound.initial().attributes()) {
      Value value = target.getOrDefault(attribute.path(), Value.Special.UNSET);
      if (bound.changeable().test(attribute)
          && (value == Value.Special.NULL || !(value instanceof Value.Special))) {
        goals.add(
            new Requirement(
                GoalValues.equality(attribute, new Term.Constant(value)), attribute.at()));
      }
    }
    return List.copyOf(goals);
  }
}
