package dev.sfpc.limits;

/** Ends work that met a limit. It says nothing about whether a plan exists. */
public final class GaveUp extends RuntimeException {
  /** The limit that was met. */
  public enum Cause {
    TIME,
    MEMORY,
    /** An external planner stopped with neither a plan nor a proof. */
    INCOMPLETE_SEARCH
  }

  private final Cause limit;

  public GaveUp(Cause limit) {
    super(limit.name(), null, false, false);
    this.limit = limit;
  }

  public Cause limit() {
    return limit;
  }
}
