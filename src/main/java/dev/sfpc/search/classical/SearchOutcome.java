package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.task.GroundTask;
import java.util.BitSet;

/** What one method of search learned about a task without invariants. */
public sealed interface SearchOutcome {
  /** The budget ran out, or the method is not complete. */
  SearchOutcome UNDECIDED = new Inconclusive();

  /** See {@link #UNDECIDED}. */
  record Inconclusive() implements SearchOutcome {}

  /** A plan, as the indexes of its operators. */
  record Solved(IntArrayList steps) implements SearchOutcome {}

  /**
   * A proof that the goals at these indexes cannot be met, from the operators of these variables.
   */
  record Unsolvable(BitSet goals, BitSet variables) implements SearchOutcome {
    /** A proof that rests on the whole of a task. */
    static Unsolvable wholly(GroundTask task) {
      Unsolvable proof = new Unsolvable(new BitSet(), new BitSet());
      proof.goals.set(0, task.goals().size());
      proof.variables.set(0, task.variables().size());
      return proof;
    }
  }
}
