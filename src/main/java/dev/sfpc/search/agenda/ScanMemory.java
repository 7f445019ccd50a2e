package dev.sfpc.search.agenda;

/** How the scans of one pool have gone, for loads of about one size. */
final class ScanMemory {
  /** What a scan looks for. */
  enum Sought {
    FRESH,
    STRUCK,
    UNREADY,
    OVERFULL
  }

  /** Where the next scan starts. */
  int cursor;

  /** How much of the state's log of changes there was at the last scan. */
  int changesSeen;

  /** The best rank that was last seen among the values that are sought. */
  double bestRank = Double.POSITIVE_INFINITY;

  private int misses;

  void note(boolean found) {
    misses = found ? 0 : misses + 1;
  }

  /** After so many misses in a row, the whole pool is gone through less and less often. */
  boolean deservesFullScan(int patience) {
    return misses < patience || Integer.bitCount(misses) == 1;
  }
}
