package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import dev.sfpc.ground.task.GroundTask;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Maps the states that differ only in which of some interchangeable objects is which to one of
 * them, for orbit space search (Domshlak, Katz and Shleyfman, 2015). It sorts each row of objects.
 * Two such states may still come out apart, which costs time and never a plan.
 */
final class Orbits {
  private final GroundTask task;
  private final Effort effort;
  private final List<List<Transposition>> rows;
  private final long[] spare;

  private Orbits(GroundTask task, List<List<Transposition>> rows, Effort effort) {
    this.task = task;
    this.rows = rows;
    this.effort = effort;
    spare = new long[task.variables().size()];
  }

  /** Each state is an orbit of its own. */
  static Orbits trivial(GroundTask task, Effort effort) {
    return new Orbits(task, List.of(), effort);
  }

  /**
   * The orbits under the exchanges that keep the operators and the goal; the start need not be
   * kept.
   */
  static Orbits of(GroundTask task, Effort effort) {
    return new Orbits(
        task, task.axioms().isEmpty() ? SymmetryFinder.rowsOf(task, effort) : List.of(), effort);
  }

  boolean isTrivial() {
    return rows.isEmpty();
  }

  /** Turns the state into the one that stands for its orbit, and returns it. */
  long[] canonical(long[] state) {
    sort(state, unused -> {});
    return state;
  }

  /** The real plan behind one in which each operator is applied to a canonical state. */
  IntArrayList unfold(IntArrayList plan) {
    List<Transposition> applied = new ArrayList<>();
    IntArrayList real = new IntArrayList();
    long[] state = task.initialState();
    for (int step : plan.toArray()) {
      sort(state, applied::add);
      int operator = step;
      for (int i = applied.size() - 1; i >= 0; i--) {
        operator = applied.get(i).imageOfOperator(operator);
      }
      real.add(operator);
      state = task.successor(state, task.operators().get(step), new long[state.length]);
    }
    return real;
  }

  // An insertion sort, which ends even where objects refer to each other and have no true order.
  private void sort(long[] state, Consumer<Transposition> applied) {
    for (List<Transposition> row : rows) {
      for (int last = 0; last < row.size(); last++) {
        int place = last;
        while (place >= 0 && row.get(place).isOutOfOrder(state)) {
          row.get(place).applyTo(state, spare);
          applied.accept(row.get(place--));
        }
        effort.spend((1L + last - place) * row.get(last).size());
      }
    }
  }
}
