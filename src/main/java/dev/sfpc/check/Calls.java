package dev.sfpc.check;

import dev.sfpc.check.trace.Trace;
import dev.sfpc.limits.Deadline;
import dev.sfpc.source.BadInput;
import dev.sfpc.source.Printable;
import dev.sfpc.source.Problem;
import dev.sfpc.source.Suggestions;
import dev.sfpc.task.Action;
import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Value;
import dev.sfpc.workflow.PlannedStep;
import dev.sfpc.workflow.StepGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the calls that steps stand for, by their names and parameters alone. */
public final class Calls {
  private final Map<String, Action> actions = new HashMap<>();
  private final IdentityHashMap<List<Value>, Set<Value>> allowed = new IdentityHashMap<>();
  private final IdentityHashMap<List<Value>, Map<Object, List<Value>>> byLook =
      new IdentityHashMap<>();
  private final List<Call> found = new ArrayList<>();

  public Calls(PlanningTask task) {
    task.actions().forEach(action -> actions.put(action.path(), action));
  }

  /** The trace of a workflow that was checked against this task. */
  static Trace trace(PlanningTask task, StepGraph checked, Deadline deadline) {
    Calls calls = new Calls(task);
    for (PlannedStep step : checked.steps()) {
      Problem problem = calls.add(step, "a step");
      if (problem != null) {
        throw new IllegalArgumentException(problem.message());
      }
    }
    return new Trace(task, calls.found, deadline);
  }

  /** The call of one step. Throws {@link BadInput} if the task has none. */
  public Call of(PlannedStep step) {
    Problem problem = add(step, "step " + Printable.of(step.path()));
    if (problem != null) {
      throw new BadInput(problem);
    }
    return found.remove(found.size() - 1);
  }

  List<Call> found() {
    return found;
  }

  /** Adds the call of a step, or says why there is none; {@code name} is how to speak of it. */
  @Nullable Problem add(PlannedStep step, String name) {
    Action action = actions.get(step.path());
    if (action == null) {
      return Suggestions.hinted(
          CheckMessage.UNKNOWN_ACTION.error(null, name), step.path(), actions.keySet());
    }
    List<Procedure.Parameter> declared = action.procedure().parameters();
    List<String> names = declared.stream().map(Procedure.Parameter::name).toList();
    for (String given : step.parameters().keySet()) {
      if (!names.contains(given)) {
        return Suggestions.hinted(
            CheckMessage.UNKNOWN_PARAMETER.error(null, name, Printable.of(given)), given, names);
      }
    }
    List<Value> arguments = new ArrayList<>();
    for (Procedure.Parameter parameter : declared) {
      Value given = step.parameters().get(parameter.name());
      if (given == null) {
        return CheckMessage.MISSING_PARAMETER.error(null, name, parameter.name());
      }
      List<Value> meant = meanings(given, parameter.values());
      if (meant.size() != 1) {
        return CheckMessage.WRONG_ARGUMENT.error(
            null, name, parameter.name(), Printable.of(given.show()));
      }
      arguments.add(meant.get(0));
    }
    found.add(new Call(action, List.copyOf(arguments)));
    return null;
  }

  /** The value itself if the parameter can take it, else those that JSON could spell as it does. */
  private List<Value> meanings(Value given, List<Value> values) {
    if (allowed.computeIfAbsent(values, key -> new HashSet<>(key)).contains(given)) {
      return List.of(given);
    }
    return byLook
        .computeIfAbsent(values, Calls::index)
        .getOrDefault(look(given), List.of())
        .stream()
        .filter(value -> looksLike(given, value))
        .toList();
  }

  private static Map<Object, List<Value>> index(List<Value> values) {
    Map<Object, List<Value>> index = new HashMap<>();
    for (Value value : values) {
      index.computeIfAbsent(look(value), key -> new ArrayList<>()).add(value);
      if (value instanceof Value.Symbol symbol) {
        index.computeIfAbsent(symbol.name(), key -> new ArrayList<>()).add(value);
      }
    }
    return index;
  }

  // A string is passed on to scripts as it stands, so no other string will do for it, and the
  // members of a vector have to come in its order.
  private static boolean looksLike(Value given, Value value) {
    if (given instanceof Value.Group some && value instanceof Value.ListOf vector) {
      return looks(some).equals(looks(vector));
    }
    return !(value instanceof Value.Text text)
        || (!(given instanceof Value.Text) && text.value().startsWith("$"));
  }

  /** What is left of a value in JSON, where references, enum elements and strings look alike. */
  private static Object look(Value value) {
    if (value instanceof Value.Group group) {
      return new HashSet<>(looks(group));
    } else if (value instanceof Value.Text text) {
      String spelled = text.value();
      return spelled.substring(spelled.startsWith("$.") ? 2 : spelled.startsWith("$") ? 1 : 0);
    }
    return value instanceof Value.Ref || value instanceof Value.Symbol ? value.show() : value;
  }

  private static List<Object> looks(Value.Group group) {
    return group.members().stream().map(Calls::look).toList();
  }
}
