package dev.sfpc.search.classical;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/** Collects pairs and groups them by key, in the order in which they came. */
public final class Buckets {
  public static final int[] EMPTY = {};

  private final IntArrayList keys = new IntArrayList();
  private final IntArrayList items = new IntArrayList();

  public void add(int key, int item) {
    keys.add(key);
    items.add(item);
  }

  /** For each key below {@code keyCount}, its items. */
  public int[][] group(int keyCount) {
    int[] sizes = new int[keyCount];
    int[] keyOf = keys.buffer;
    int[] itemOf = items.buffer;
    for (int i = keys.size() - 1; i >= 0; i--) {
      sizes[keyOf[i]]++;
    }
    int[][] groups = new int[keyCount][];
    Arrays.fill(groups, EMPTY);
    for (int i = keys.size() - 1; i >= 0; i--) {
      int key = keyOf[i];
      if (groups[key].length == 0) {
        groups[key] = new int[sizes[key]];
      }
      groups[key][--sizes[key]] = itemOf[i];
    }
    return groups;
  }
}
