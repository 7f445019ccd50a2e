package dev.sfpc.search.classical;

import java.util.Arrays;

/** A priority queue of ints without boxing: the least key first, and then the least tie-break. */
public final class Heap {
  private long[] keys = new long[16];
  private long[] ties = new long[16];
  private int[] items = new int[16];
  private int size;

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  public long leastKey() {
    return keys[0];
  }

  public void push(long key, long tie, int item) {
    if (size == items.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      ties = Arrays.copyOf(ties, 2 * size);
      items = Arrays.copyOf(items, 2 * size);
    }
    int hole = size++;
    while (hole > 0 && precedes(key, tie, (hole - 1) / 2)) {
      move((hole - 1) / 2, hole);
      hole = (hole - 1) / 2;
    }
    keys[hole] = key;
    ties[hole] = tie;
    items[hole] = item;
  }

  public int pop() {
    int least = items[0];
    size--;
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && precedes(keys[child + 1], ties[child + 1], child)) {
        child++;
      }
      if (precedes(keys[size], ties[size], child)) {
        break;
      }
      move(child, hole);
      hole = child;
    }
    move(size, hole);
    return least;
  }

  private boolean precedes(long key, long tie, int slot) {
    return key < keys[slot] || (key == keys[slot] && tie < ties[slot]);
  }

  private void move(int from, int to) {
    keys[to] = keys[from];
    ties[to] = ties[from];
    items[to] = items[from];
  }
}
