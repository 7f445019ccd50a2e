package dev.sfpc.search.classical;

import java.util.Arrays;

/** A priority queue for Dijkstra's algorithm: buckets for small costs, and a heap for the rest. */
final class CostQueue {
  private static final int BUCKETS = 1024;

  private final int[] heads = new int[BUCKETS];
  private final Heap overflow = new Heap();

  /** Entries are numbered from 1, and each bucket is a chain that ends in 0. */
  private int[] items = new int[64];

  private int[] links = new int[64];
  private int entryCount = 1;
  private int waiting;
  private int lowest = BUCKETS;
  private long poppedCost;

  boolean isEmpty() {
    return waiting == 0 && overflow.isEmpty();
  }

  void clear() {
    if (waiting > 0) {
      Arrays.fill(heads, lowest, BUCKETS, 0);
    }
    overflow.clear();
    waiting = 0;
    entryCount = 1;
    lowest = BUCKETS;
  }

  void push(long cost, int item) {
    if (cost >= BUCKETS) {
      overflow.push(cost, item, item);
      return;
    } else if (entryCount == items.length) {
      items = Arrays.copyOf(items, 2 * entryCount);
      links = Arrays.copyOf(links, 2 * entryCount);
    }
    items[entryCount] = item;
    links[entryCount] = heads[(int) cost];
    heads[(int) cost] = entryCount++;
    lowest = Math.min(lowest, (int) cost);
    waiting++;
  }

  int pop() {
    if (waiting == 0) {
      poppedCost = overflow.leastKey();
      return overflow.pop();
    }
    while (heads[lowest] == 0) {
      lowest++;
    }
    int entry = heads[lowest];
    heads[lowest] = links[entry];
    waiting--;
    poppedCost = lowest;
    return items[entry];
  }

  /** The cost with which the last item to be popped was pushed. */
  long poppedCost() {
    return poppedCost;
  }
}
