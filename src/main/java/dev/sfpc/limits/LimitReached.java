package dev.sfpc.limits;

import java.util.List;
import java.util.stream.Stream;

/** Ends work that met a limit. It says nothing about whether a plan exists. */
public final class LimitReached extends RuntimeException {
  /** The limit that was met. */
  public enum Cause {
    TIME,
    MEMORY,
    /** A search stopped with neither a plan nor a proof. */
    INCOMPLETE_SEARCH
  }

  private final Cause limit;

  private final List<String> notes;
  private final long bestCost;
  private final long leastCost;

  public LimitReached(Cause limit) {
    this(limit, List.of(), Long.MAX_VALUE, 0);
  }

  private LimitReached(Cause limit, List<String> notes, long bestCost, long leastCost) {
    super(limit.name(), null, false, false);
    this.limit = limit;
    this.notes = notes;
    this.bestCost = bestCost;
    this.leastCost = leastCost;
  }

  public LimitReached withNote(String note) {
    return new LimitReached(
        limit, Stream.concat(notes.stream(), Stream.of(note)).toList(), bestCost, leastCost);
  }

  /**
   * Adds what one search knows of the least cost to what others do.
   *
   * @param best the cost of its best plan, or {@link Long#MAX_VALUE} if it has none
   */
  public LimitReached withCosts(long best, long least) {
    return new LimitReached(limit, notes, Math.min(bestCost, best), Math.max(leastCost, least));
  }

  /** What is known all the same, a line each. */
  public List<String> notes() {
    if (bestCost == Long.MAX_VALUE && leastCost == 0) {
      return notes;
    }
    String best =
        bestCost == Long.MAX_VALUE
            ? "the search had not reached the goal"
            : "the best plan found costs " + bestCost;
    String costs =
        best
            + (bestCost == Long.MAX_VALUE ? ", which cannot" : ", and none can")
            + " cost less than "
            + leastCost;
    return Stream.concat(notes.stream(), Stream.of(costs)).toList();
  }

  public Cause limit() {
    return limit;
  }
}
