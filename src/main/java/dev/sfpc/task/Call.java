package dev.sfpc.task;

import java.util.List;
import java.util.stream.Collectors;

/** An action with a value for each parameter, in declared order: one step of a plan. */
public record Call(Action action, List<Value> arguments) {
  /** {@code pc.redirect(b)}, or the bare path where there are no parameters. */
  @Override
  public String toString() {
    return arguments.isEmpty()
        ? action.path()
        : arguments.stream()
            .map(Value::show)
            .collect(Collectors.joining(", ", action.path() + "(", ")"));
  }
}
