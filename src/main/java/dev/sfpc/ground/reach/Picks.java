package dev.sfpc.ground.reach;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Some positions in a list, which are only written out if they are wanted.
 *
 * @param estimate about how many there are
 * @param writer appends them, in any order and with repeats
 */
public record Picks(long estimate, Consumer<IntArrayList> writer) {
  static final Picks NONE = new Picks(0, out -> {});

  static Picks all(int size) {
    return new Picks(
        size,
        out -> {
          for (int i = 0; i < size; i++) {
            out.add(i);
          }
        });
  }

  static Picks union(List<Picks> parts) {
    long estimate = 0;
    for (Picks part : parts) {
      estimate += part.estimate;
    }
    return new Picks(estimate, out -> parts.forEach(part -> part.writer.accept(out)));
  }

  Picks orFewer(Picks other) {
    return other.estimate < estimate ? other : this;
  }

  /** Distinct and ascending. */
  public int[] positions() {
    IntArrayList written = new IntArrayList();
    writer.accept(written);
    int[] sorted = written.toArray();
    Arrays.sort(sorted);
    int kept = 0;
    for (int position : sorted) {
      if (kept == 0 || sorted[kept - 1] != position) {
        sorted[kept++] = position;
      }
    }
    return Arrays.copyOf(sorted, kept);
  }
}
