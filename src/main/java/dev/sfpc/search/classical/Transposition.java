package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.ground.task.GroundTask;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A symmetry that makes two objects change places, and so is its own inverse. It also ranks the two
 * in a state, by a hash of what holds of each.
 */
final class Transposition {
  /** A variable that it touches, and the one that gets its value. */
  private record Touched(int variable, int image, boolean isNumeric, int firstEntry) {}

  private final List<Touched> touched = new ArrayList<>();
  private final int[] operatorImages;

  /** For each value of a touched variable in turn, what it becomes. A number has one entry. */
  private final IntArrayList valueImages = new IntArrayList();

  /** Likewise its colour with the two objects in order, and the other way round. */
  private final LongArrayList colours = new LongArrayList();

  private final LongArrayList swappedColours = new LongArrayList();

  /** The colourings are those in which the two objects are marked in one order and in the other. */
  Transposition(
      GroundTask task, TaskGraph graph, int[] images, int[] operatorImages, long[][] colourings) {
    this.operatorImages = operatorImages;
    for (int variable = 0; variable < task.variables().size(); variable++) {
      boolean isNumeric = task.domainSize(variable) == 0;
      int first = isNumeric ? variable : graph.fact(variable, 0);
      int end = first + Math.max(1, task.domainSize(variable));
      if (IntStream.range(first, end).anyMatch(node -> images[node] != node)) {
        touched.add(new Touched(variable, images[variable], isNumeric, valueImages.size()));
        for (int node = first; node < end; node++) {
          valueImages.add(images[node] - graph.fact(images[variable], 0));
          colours.add(colourings[0][node]);
          swappedColours.add(colourings[1][node]);
        }
      }
    }
  }

  int size() {
    return touched.size();
  }

  /** Whether the objects are values of some variable, as hosts are of a guest's. */
  boolean exchangesValues() {
    return touched.stream().anyMatch(each -> each.image() == each.variable());
  }

  boolean isOutOfOrder(long[] state) {
    long excess = 0;
    for (Touched each : touched) {
      long value = state[each.variable()];
      int entry = each.firstEntry() + (each.isNumeric() ? 0 : (int) value);
      long number = each.isNumeric() ? value : 0;
      excess += rank(colours.get(entry), number) - rank(swappedColours.get(entry), number);
    }
    return excess > 0;
  }

  /** Half a word, so that sums of these do not wrap round and the order is transitive. */
  private static long rank(long colour, long number) {
    return TaskGraph.mix(colour, number) >> Integer.SIZE;
  }

  /** Changes the state in place; {@code spare} is scratch space of the same length. */
  void applyTo(long[] state, long[] spare) {
    for (Touched each : touched) {
      long value = state[each.variable()];
      spare[each.image()] =
          each.isNumeric() ? value : valueImages.get(each.firstEntry() + (int) value);
    }
    for (Touched each : touched) {
      state[each.variable()] = spare[each.variable()];
    }
  }

  int imageOfOperator(int operator) {
    return operatorImages[operator];
  }
}
