package dev.sfpc;

/** Work was given up at a limit of time or memory. */
public final class LimitException extends SfpException {
  private final Limit limit;

  LimitException(Limit limit) {
    super("gave up at the limit " + limit);
    this.limit = limit;
  }

  /** The limit that was met. */
  public Limit limit() {
    return limit;
  }
}
