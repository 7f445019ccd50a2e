package dev.sfpc.search.local.compile;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntIntHashMap;
import com.carrotsearch.hppc.LongArrayList;
import dev.sfpc.search.classical.Marks;
import dev.sfpc.search.local.model.CircuitBuilder;
import java.util.Arrays;

/**
 * A long list of parts, counted. A count that differs from it in a few parts is a small gate over
 * thresholds that all such counts share, so ten thousand of them take linear space.
 */
final class Tally {
  private final CircuitBuilder circuit;
  private final int[] parts;
  private final IntIntHashMap thresholds = new IntIntHashMap();

  /** Each variable, in the high half, with a place whose part reads it; ascending. */
  private final long[] readers;

  Tally(CircuitBuilder circuit, int[] parts, Marks scratch) {
    this.circuit = circuit;
    this.parts = parts;
    LongArrayList pairs = new LongArrayList(parts.length);
    for (int i = 0; i < parts.length; i++) {
      int place = i;
      scratch.clear();
      circuit.forEachLiteral(
          parts[i], scratch, literal -> pairs.add((long) circuit.variable(literal) << 32 | place));
    }
    readers = pairs.toArray();
    Arrays.sort(readers);
  }

  int[] parts() {
    return parts;
  }

  /** Adds the places of the parts that read a variable, perhaps more than once. */
  void addPlacesReading(int variable, IntArrayList places) {
    int i = -Arrays.binarySearch(readers, ((long) variable << 32) - 1) - 1;
    for (; i < readers.length && readers[i] >>> 32 == variable; i++) {
      places.add((int) readers[i]);
    }
  }

  /**
   * True when at least {@code needed} hold of the parts, without {@code removed} and with {@code
   * added}.
   */
  int adjusted(int needed, int[] removed, int[] added) {
    // Leaving a part out is the same as counting its negation too, and needing one more.
    int target = needed + removed.length;
    int[] extras = Arrays.copyOf(added, added.length + removed.length);
    for (int i = 0; i < removed.length; i++) {
      extras[added.length + i] = circuit.passive(circuit.not(removed[i]));
    }
    IntArrayList open = new IntArrayList();
    for (int extra : extras) {
      if (extra == CircuitBuilder.TRUE) {
        target--;
      } else if (extra != CircuitBuilder.FALSE) {
        open.add(extra);
      }
    }
    // Each threshold that the shared count reaches above the lowest stands in for one extra.
    int openCount = open.size();
    for (int i = 0; i < openCount; i++) {
      open.add(atLeast(target - i));
    }
    return circuit.all(atLeast(target - openCount), circuit.atLeast(openCount, open.toArray()));
  }

  private int atLeast(int needed) {
    if (!thresholds.containsKey(needed)) {
      thresholds.put(needed, circuit.atLeast(needed, parts));
    }
    return thresholds.get(needed);
  }
}
