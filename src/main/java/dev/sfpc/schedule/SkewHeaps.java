package dev.sfpc.schedule;

import java.util.Arrays;

/** Many priority queues over one set of numbered items, each of which is in at most one. */
final class SkewHeaps {
  static final int EMPTY = -1;

  private final long[] keys;
  private final int[] roots;
  private final int[] left;
  private final int[] right;

  /** The least key comes first, and then the least item. A queued item's key must not change. */
  SkewHeaps(int heaps, long[] keys) {
    this.keys = keys;
    roots = new int[heaps];
    left = new int[keys.length];
    right = new int[keys.length];
    Arrays.fill(roots, EMPTY);
  }

  int peek(int heap) {
    return roots[heap];
  }

  void push(int heap, int item) {
    left[item] = EMPTY;
    right[item] = EMPTY;
    roots[heap] = meld(roots[heap], item);
  }

  /** Takes out the first item; {@link #EMPTY} if there is none. */
  int pop(int heap) {
    int item = roots[heap];
    if (item != EMPTY) {
      roots[heap] = meld(left[item], right[item]);
    }
    return item;
  }

  private int meld(int first, int second) {
    int root = EMPTY;
    int last = EMPTY;
    int one = first;
    int other = second;
    while (one != EMPTY && other != EMPTY) {
      if (keys[other] < keys[one] || (keys[other] == keys[one] && other < one)) {
        int swapped = one;
        one = other;
        other = swapped;
      }
      if (last == EMPTY) {
        root = one;
      } else {
        left[last] = one;
      }
      last = one;
      one = right[last];
      right[last] = left[last];
    }
    int rest = one == EMPTY ? other : one;
    if (last == EMPTY) {
      return rest;
    }
    left[last] = rest;
    return root;
  }
}
