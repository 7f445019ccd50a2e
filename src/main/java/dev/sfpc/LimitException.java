package dev.sfpc;

import java.util.List;

/** Work was given up at a limit of time or memory. */
public final class LimitException extends SfpException {
  private final Limit limit;

  private final List<String> notes;

  LimitException(Limit limit, List<String> notes) {
    super("gave up at the limit " + limit);
    this.limit = limit;
    this.notes = notes;
  }

  List<String> notes() {
    return notes;
  }

  /** The limit that was met. */
  public Limit limit() {
    return limit;
  }
}
