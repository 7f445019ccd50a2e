package dev.sfpc.limits;

/** Hears how long work is going. It may be called often, and from any thread. */
public interface Progress {
  Progress SILENT = (activity, done, total) -> {};

  /** Reports {@code done} out of {@code total}; the total is 0 where it is not known. */
  void report(String activity, long done, long total);
}
