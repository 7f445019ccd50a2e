package dev.sfpc.search.model;

import com.carrotsearch.hppc.IntArrayList;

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
    for (int i = 0; i < keys.size(); i++) {
      sizes[keys.get(i)]++;
    }
    int[][] groups = new int[keyCount][];
    for (int key = 0; key < keyCount; key++) {
      groups[key] = sizes[key] == 0 ? EMPTY : new int[sizes[key]];
    }
    for (int i = keys.size() - 1; i >= 0; i--) {
      int key = keys.get(i);
      groups[key][--sizes[key]] = items.get(i);
    }
    return groups;
  }
}
