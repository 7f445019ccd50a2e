package dev.sfpc.translators.fdr.stages;

import dev.sfpc.ground.task.Condition;
import dev.sfpc.ground.task.Conditions;
import dev.sfpc.ground.task.GroundVariable;
import dev.sfpc.ground.task.Literal;
import dev.sfpc.source.Span;
import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The variables of the ground task, followed by the helpers that staging adds. */
public final class Variables {
  /** The values of a Boolean helper. */
  public static final List<String> TRUTHS = List.of("false", "true");

  /** A variable, and the place in the source that it comes from. */
  public record VariableRow(String name, List<String> values, int initial, @Nullable Span at) {}

  private final List<VariableRow> entries = new ArrayList<>();
  private final int firstHelper;
  private long[] initialState = new long[16];

  Variables(List<GroundVariable> ground) {
    for (GroundVariable variable : ground) {
      Variable source = variable.source();
      List<String> values = variable.values().stream().map(Value::show).toList();
      add(variable.name(), values, (int) variable.initial(), source == null ? null : source.at());
    }
    firstHelper = ground.size();
  }

  public int size() {
    return entries.size();
  }

  public VariableRow get(int variable) {
    return entries.get(variable);
  }

  public boolean isHelper(int variable) {
    return variable >= firstHelper;
  }

  int add(String name, List<String> values, int initial, @Nullable Span at) {
    int variable = entries.size();
    entries.add(new VariableRow(name, values, initial, at));
    if (variable == initialState.length) {
      initialState = Arrays.copyOf(initialState, 2 * variable);
    }
    initialState[variable] = initial;
    return variable;
  }

  /** Adds a variable whose values are the numbers from 0 to {@code most}. */
  int addNumber(String name, int most, int initial) {
    return add(
        name, IntStream.rangeClosed(0, most).mapToObj(String::valueOf).toList(), initial, null);
  }

  Literal is(int variable, int value) {
    return (Literal) Conditions.is(variable, get(variable).values().size(), value);
  }

  boolean holdsInitially(Condition condition) {
    return condition.holds(initialState);
  }
}
