package dev.sfpc.testing.random;

import dev.sfpc.task.PlanningTask;
import dev.sfpc.testing.Tasks;
import java.util.List;
import java.util.Set;

/**
 * A random task, as source in one dialect or in both.
 *
 * @param classic the one file; null if the task needs the typed dialect
 * @param typed the initial file and the goal file; empty if the task needs the classic dialect
 */
public record Sample(
    long seed, String classic, List<String> typed, boolean repair, Set<Construct> constructs) {
  /** The task, read from the classic source where there is one. */
  public PlanningTask task() {
    return classic != null ? Tasks.of(classic).withRepair(repair) : typedTask();
  }

  public PlanningTask typedTask() {
    return Tasks.of(typed.get(0), typed.get(1)).withRepair(repair);
  }

  /** The text of each file that {@link #task} reads. */
  public List<String> sources() {
    return classic != null ? List.of(classic) : typed;
  }

  public boolean isInBothDialects() {
    return classic != null && !typed.isEmpty();
  }

  @Override
  public String toString() {
    return "// seed "
        + seed
        + (repair ? ", with repair\n" : "\n")
        + String.join("// goal file\n", sources());
  }
}
