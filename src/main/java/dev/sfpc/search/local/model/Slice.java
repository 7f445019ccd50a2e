package dev.sfpc.search.local.model;

/** A task cut from a larger one by a {@link Slicer}. */
public final class Slice {
  private final FlatTask task;
  private final int[] variables;
  private final int[] moves;
  private final int[] goals;

  Slice(FlatTask task, int[] variables, int[] moves, int[] goals) {
    this.task = task;
    this.variables = variables;
    this.moves = moves;
    this.goals = goals;
  }

  public FlatTask task() {
    return task;
  }

  /** A plan for this slice, in the moves of the larger task. */
  public int[] liftMoves(int[] plan) {
    return lift(plan, moves);
  }

  public int[] liftVariables(int[] inner) {
    return lift(inner, variables);
  }

  /** Places in this slice's list of goals, as places in that of the larger task. */
  public int[] liftGoals(int[] inner) {
    return lift(inner, goals);
  }

  private static int[] lift(int[] inner, int[] origins) {
    int[] outer = new int[inner.length];
    for (int i = 0; i < inner.length; i++) {
      outer[i] = origins[inner[i]];
    }
    return outer;
  }
}
