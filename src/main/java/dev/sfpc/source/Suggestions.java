package dev.sfpc.source;

import java.util.Locale;
import java.util.Optional;

/** Finds the name that a mistyped one was meant to be. */
public final class Suggestions {
  // Comparing costs the product of the lengths, and nobody types a name this long.
  private static final int LONGEST_NAME = 200;

  private Suggestions() {}

  /** The problem with a "did you mean" hint, or unchanged if no name is close. */
  public static Problem hinted(Problem problem, String written, Iterable<String> known) {
    return closest(written, known)
        .map(name -> problem.withHint("did you mean '" + name + "'?"))
        .orElse(problem);
  }

  /**
   * The known name that the fewest edits lead to, if that is at most one edit in three characters.
   * Case does not count. Of equally close names, the first in alphabetical order wins.
   */
  public static Optional<String> closest(String written, Iterable<String> known) {
    if (written.length() > LONGEST_NAME) {
      return Optional.empty();
    }
    String folded = written.toLowerCase(Locale.ROOT);
    String best = null;
    int fewest = written.length() < 2 ? 0 : Math.max(1, written.length() / 3);
    for (String name : known) {
      if (!name.equals(written) && Math.abs(name.length() - written.length()) <= fewest) {
        int edits = edits(folded, name.toLowerCase(Locale.ROOT));
        if (edits < fewest || (edits == fewest && (best == null || name.compareTo(best) < 0))) {
          best = name;
          fewest = edits;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Insertions, deletions, replacements and swaps of neighbours. */
  private static int edits(String from, String to) {
    int[] older = new int[to.length() + 1];
    int[] old = new int[to.length() + 1];
    int[] row = new int[to.length() + 1];
    for (int j = 0; j <= to.length(); j++) {
      row[j] = j;
    }
    for (int i = 1; i <= from.length(); i++) {
      int[] spare = older;
      older = old;
      old = row;
      row = spare;
      row[0] = i;
      for (int j = 1; j <= to.length(); j++) {
        int replace = old[j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(replace, Math.min(old[j], row[j - 1]) + 1);
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          row[j] = Math.min(row[j], older[j - 2] + 1);
        }
      }
    }
    return row[to.length()];
  }
}
