package dev.sfpc.execute.journal;

import java.util.Locale;

/** What a line of the journal says of a step. */
public enum Event {
  /** It is about to run; the detail is the attempt's mark. */
  STARTED,
  /** Its script runs; the detail identifies the process. */
  RUNNING,
  DONE,
  /** The detail is the reason. */
  FAILED,
  /** It was in doubt, and the user chose to count it as done. */
  SKIPPED,
  /** It was in doubt, and the user chose to run it again. */
  RETRY;

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
