package dev.sfpc.interpret;

import dev.sfpc.task.Call;
import dev.sfpc.task.PlanningTask;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The start of a plan that has broken no rule so far. Two runs of one task are equal if the same
 * steps complete them, as far as their state and their memory of the trajectories can tell.
 */
public final class Run {
  private final Interpreter interpreter;
  private final WorldState state;
  private final List<Memory> memories;

  private Run(Interpreter interpreter, WorldState state, List<Memory> memories) {
    this.interpreter = interpreter;
    this.state = state;
    this.memories = memories;
  }

  /** The run of no steps, or null if the initial state already rules out every plan. */
  public static @Nullable Run start(Interpreter interpreter) {
    WorldState initial = interpreter.initial();
    List<Memory> blank = interpreter.task().trajectories().stream().map(Memory::blank).toList();
    return new Run(interpreter, initial, blank).enter(initial);
  }

  /** This run and one more step, or null if the step cannot run or breaks a rule. */
  public @Nullable Run after(Call call) {
    WorldState next = interpreter.successor(state, call);
    return next == null ? null : enter(next);
  }

  /** Whether the steps so far are a plan. */
  public boolean isComplete() {
    PlanningTask task = interpreter.task();
    return interpreter.holdsAll(task.goals(), state)
        && interpreter.holdsAll(task.globals(), state)
        && memories.stream().noneMatch(Memory::owing);
  }

  public WorldState state() {
    return state;
  }

  private @Nullable Run enter(WorldState next) {
    PlanningTask task = interpreter.task();
    // Under repair, a part may be broken only if it has been so in every state before.
    boolean allowed =
        task.repair()
            ? interpreter.brokenParts(state).containsAll(interpreter.brokenParts(next))
            : interpreter.holdsAll(task.globals(), next);
    if (!allowed) {
      return null;
    }
    List<Memory> updated = new ArrayList<>();
    for (int i = 0; i < memories.size(); i++) {
      Memory memory =
          memories.get(i).see(task.trajectories().get(i), part -> interpreter.holds(part, next));
      if (memory == null) {
        return null;
      }
      updated.add(memory);
    }
    return new Run(interpreter, next, updated);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Run that && state.equals(that.state) && memories.equals(that.memories);
  }

  @Override
  public int hashCode() {
    return 31 * state.hashCode() + memories.hashCode();
  }
}
