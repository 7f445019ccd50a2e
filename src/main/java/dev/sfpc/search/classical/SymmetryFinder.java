package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongHashSet;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.sfpc.ground.task.GroundTask;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds rows of interchangeable objects. It knows no names: an object is a node of the {@link
 * TaskGraph}, with all that must move when that does. Colour refinement proposes each exchange, and
 * the graph confirms it.
 */
final class SymmetryFinder {
  /** About a second. What is found by then is used. */
  private static final long MOST_WORK = 80_000_000;

  /** A row ends once so many candidates for its next place have failed. */
  private static final int MOST_FAILURES = 2;

  private final GroundTask task;
  private final Effort effort;
  private final long end;
  private final TaskGraph graph;
  private final List<List<Transposition>> rows = new ArrayList<>();

  /**
   * Tells apart the objects of the rows so far, so that later rows are sorted by where those stand.
   */
  private long[] colours;

  private SymmetryFinder(GroundTask task, Effort effort) {
    this.task = task;
    this.effort = effort;
    end = effort.spent() + MOST_WORK;
    graph = new TaskGraph(task, effort);
    colours = stable(graph.plainColours())[0];
  }

  /**
   * Each row as the exchanges of its neighbours. Hosts come before the guests that refer to them.
   */
  static List<List<Transposition>> rowsOf(GroundTask task, Effort effort) {
    SymmetryFinder finder = new SymmetryFinder(task, effort);
    finder.addRows(true);
    finder.addRows(false);
    return finder.rows;
  }

  private void addRows(boolean ofValuesOnly) {
    BitSet postponed = new BitSet();
    for (int[] cell = smallestCell(postponed);
        cell.length > 0 && effort.spent() < end;
        cell = smallestCell(postponed)) {
      List<Transposition> row = new ArrayList<>();
      IntArrayList members = IntArrayList.from(cell[0]);
      boolean waits = false;
      for (int i = 1, failures = 0;
          i < cell.length && failures < MOST_FAILURES && !waits && effort.spent() < end;
          i++) {
        BitSet moved = new BitSet();
        Transposition next = exchange(members.get(row.size()), cell[i], moved);
        failures = next == null ? failures + 1 : 0;
        waits = ofValuesOnly && row.isEmpty() && (next == null || !next.exchangesValues());
        if (waits) {
          postponed.or(moved);
          postponed.set(cell[0]);
        } else if (next != null) {
          row.add(next);
          members.add(cell[i]);
        }
      }
      if (!waits) {
        colours = stable(marked(colours, members.toArray()))[0];
      }
      if (!row.isEmpty()) {
        rows.add(row);
      }
    }
  }

  /** The fewest nodes, and at least two, that share a colour with no postponed one; else none. */
  private int[] smallestCell(BitSet postponed) {
    Map<Long, IntArrayList> cells = new LinkedHashMap<>();
    for (int node = 0; node < colours.length; node++) {
      cells.computeIfAbsent(colours[node], unused -> new IntArrayList(2)).add(node);
    }
    effort.spend(8L * colours.length);
    return cells.values().stream()
        .filter(cell -> cell.size() > 1 && cell.stream().noneMatch(postponed::get))
        .min(Comparator.comparingInt(IntArrayList::size))
        .map(IntArrayList::toArray)
        .orElse(Buckets.EMPTY);
  }

  /**
   * The exchange of two nodes, if one is found. The nodes that would have to move go in {@code
   * moved}.
   */
  private @Nullable Transposition exchange(int a, int b, BitSet moved) {
    long[][] first = stable(marked(colours, a, b), marked(colours, b, a));
    IntStream.range(0, colours.length)
        .filter(node -> first[0][node] != first[1][node])
        .forEach(moved::set);
    long[][] pair = first;
    while (effort.spent() < end) {
      int[] images = IntStream.range(0, graph.baseSize).toArray();
      int open = match(pair[0], pair[1], images);
      if (open >= 0 && images[open] != open && pair[0][images[open]] == pair[1][open]) {
        // The two objects have parts that are alike. Any pairing of those will do.
        pair = stable(marked(pair[0], open, images[open]), marked(pair[1], images[open], open));
      } else {
        boolean isInvolution =
            open < 0
                && IntStream.range(0, images.length).allMatch(node -> images[images[node]] == node);
        int[] operators = isInvolution ? graph.operatorImages(images) : null;
        return operators == null ? null : new Transposition(task, graph, images, operators, first);
      }
    }
    return null;
  }

  /**
   * Sends each node whose colours differ to one that has its left colour on the right. Returns a
   * node with no such image or with several, or else -1.
   */
  private static int match(long[] left, long[] right, int[] images) {
    LongIntHashMap holders = new LongIntHashMap();
    LongHashSet repeated = new LongHashSet();
    for (int node = 0; node < images.length; node++) {
      if (left[node] != right[node] && !holders.putIfAbsent(right[node], node)) {
        repeated.add(right[node]);
      }
    }
    for (int node = 0; node < images.length; node++) {
      if (left[node] != right[node]) {
        images[node] = holders.getOrDefault(left[node], node);
        if (images[node] == node || repeated.contains(left[node])) {
          return node;
        }
      }
    }
    return -1;
  }

  private static long[] marked(long[] colours, int... nodes) {
    long[] result = colours.clone();
    for (int i = 0; i < nodes.length; i++) {
      result[nodes[i]] = TaskGraph.mix(i, -2);
    }
    return result;
  }

  /** Refines colourings in step, until the first splits no further. */
  private long[][] stable(long[]... colourings) {
    long[][] current = colourings;
    for (int before = 0, count = 1; count > before && effort.spent() < end; ) {
      current = Arrays.stream(current).map(graph::refine).toArray(long[][]::new);
      before = count;
      count = LongHashSet.from(current[0]).size();
    }
    return current;
  }
}
