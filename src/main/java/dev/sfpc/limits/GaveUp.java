package dev.sfpc.limits;

import java.util.List;
import java.util.stream.Stream;

/** Ends work that met a limit. It says nothing about whether a plan exists. */
public final class GaveUp extends RuntimeException {
  /** The limit that was met. */
  public enum Cause {
    TIME,
    MEMORY,
    /** A search stopped with neither a plan nor a proof. */
    INCOMPLETE_SEARCH
  }

  private final Cause limit;

  private final List<String> notes;

  public GaveUp(Cause limit) {
    this(limit, List.of());
  }

  private GaveUp(Cause limit, List<String> notes) {
    super(limit.name(), null, false, false);
    this.limit = limit;
    this.notes = notes;
  }

  public GaveUp withNote(String note) {
    return new GaveUp(limit, Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  /** What is known all the same, a line each. */
  public List<String> notes() {
    return notes;
  }

  public Cause limit() {
    return limit;
  }
}
