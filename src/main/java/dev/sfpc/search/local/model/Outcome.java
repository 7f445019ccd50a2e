package dev.sfpc.search.local.model;

/** What one method of search learned about a flat task. */
public sealed interface Outcome {
  /** The budget ran out, or the method is not complete. */
  Outcome UNDECIDED = new Undecided();

  /** See {@link #UNDECIDED}. */
  record Undecided() implements Outcome {}

  /** A plan. */
  final class Solved implements Outcome {
    private final int[] moves;

    public Solved(int[] moves) {
      this.moves = moves;
    }

    public int[] moves() {
      return moves;
    }
  }

  /** A proof that some goals cannot be met, which looked only at the moves of some variables. */
  final class Unsolvable implements Outcome {
    private final int[] goals;
    private final int[] variables;

    /** The goals are places in the task's list of goals. */
    public Unsolvable(int[] goals, int[] variables) {
      this.goals = goals;
      this.variables = variables;
    }

    /** A proof that rests on the whole of a task. */
    public static Unsolvable wholly(FlatTask task) {
      return new Unsolvable(upTo(task.goals().length), upTo(task.variableCount()));
    }

    public int[] goals() {
      return goals;
    }

    public int[] variables() {
      return variables;
    }

    /** The same proof about the task that {@code slice} was cut from. */
    public Unsolvable lift(Slice slice) {
      return new Unsolvable(slice.liftGoals(goals), slice.liftVariables(variables));
    }

    private static int[] upTo(int count) {
      int[] numbers = new int[count];
      for (int i = 0; i < count; i++) {
        numbers[i] = i;
      }
      return numbers;
    }
  }
}
