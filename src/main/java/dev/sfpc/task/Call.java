package dev.sfpc.task;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An action with a value for each parameter, in declared order: one step of a plan. */
public record Call(Action action, List<Value> arguments) {
  // Written out, since the generated methods are slow to start.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Call that
        && action.equals(that.action)
        && arguments.equals(that.arguments);
  }

  @Override
  public int hashCode() {
    return 31 * action.hashCode() + arguments.hashCode();
  }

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
