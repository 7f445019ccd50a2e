package dev.sfpc.interpret;

import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The value of every variable, by its id. */
public record WorldState(List<Value> values) {
  public WorldState {
    values = List.copyOf(values);
  }

  public Value get(Variable variable) {
    return values.get(variable.id());
  }

  WorldState with(Map<Variable, Value> changes) {
    List<Value> next = new ArrayList<>(values);
    changes.forEach((variable, value) -> next.set(variable.id(), value));
    return new WorldState(next);
  }
}
