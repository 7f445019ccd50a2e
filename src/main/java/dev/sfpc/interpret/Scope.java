package dev.sfpc.interpret;

import dev.sfpc.task.Call;
import dev.sfpc.task.Procedure;
import dev.sfpc.task.Term;
import dev.sfpc.task.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of {@code this}, the parameters and the quantified names, innermost first. */
public final class Scope {
  public static final Scope EMPTY = new Scope("", Value.Special.NULL, null);

  private final String name;
  private final Value value;
  private final @Nullable Scope outer;

  private Scope(String name, Value value, @Nullable Scope outer) {
    this.name = name;
    this.value = value;
    this.outer = outer;
  }

  /** The scope of a call's condition and effects. */
  public static Scope of(Call call) {
    Scope scope = EMPTY.with(Term.THIS, call.action().owner().ref());
    List<Procedure.Parameter> parameters = call.action().procedure().parameters();
    for (int i = 0; i < parameters.size(); i++) {
      scope = scope.with(parameters.get(i).name(), call.arguments().get(i));
    }
    return scope;
  }

  public Scope with(String boundName, Value boundValue) {
    return new Scope(boundName, boundValue, this);
  }

  public Value get(String wanted) {
    for (Scope scope = this; scope.outer != null; scope = scope.outer) {
      if (scope.name.equals(wanted)) {
        return scope.value;
      }
    }
    throw new IllegalArgumentException("unbound name " + wanted);
  }
}
