package dev.sfpc.search.classical;

import java.util.Arrays;

/** A map from small non-negative keys to ints that is emptied in constant time. */
public final class Marks {
  private int[] stamps;
  private int[] values;
  private int stamp = 1;

  public Marks(int expectedKeys) {
    stamps = new int[expectedKeys];
    values = new int[expectedKeys];
  }

  public void clear() {
    if (++stamp == Integer.MAX_VALUE) {
      Arrays.fill(stamps, 0);
      stamp = 1;
    }
  }

  public boolean has(int key) {
    return key < stamps.length && stamps[key] == stamp;
  }

  /** The value of a key that is present. */
  public int get(int key) {
    return values[key];
  }

  public void put(int key, int value) {
    if (key >= stamps.length) {
      stamps = Arrays.copyOf(stamps, 2 * key + 1);
      values = Arrays.copyOf(values, 2 * key + 1);
    }
    stamps[key] = stamp;
    values[key] = value;
  }

  /** Uses this as a set: true if the key was not there yet. */
  public boolean add(int key) {
    boolean absent = !has(key);
    if (absent) {
      put(key, 0);
    }
    return absent;
  }
}
