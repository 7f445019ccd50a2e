package dev.sfpc.ground.task;

import dev.sfpc.task.Value;
import dev.sfpc.task.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A variable. A state holds an index into its values, of which there are at least two, or, if it is
 * numeric and so lists none, the number itself.
 *
 * @param name readable, such as {@code pc.refer} or {@code lb.pool has web1}
 * @param source what it stands for, wholly or in part; null for the compiler's own bookkeeping
 * @param member set where this is the Boolean "{@code source} has this member"
 */
public record GroundVariable(
    String name,
    List<Value> values,
    long initial,
    @Nullable Variable source,
    @Nullable Value member) {
  public boolean isNumeric() {
    return values.isEmpty();
  }
}
