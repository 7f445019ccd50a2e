package dev.sfpc.execute.journal;

import java.util.Locale;

/** What a line of the journal says of a step, or of the run. */
public enum Event {
  /** It is about to run; the detail is the attempt's mark. */
  STARTED,
  /** Its script runs; the detail identifies the process. */
  RUNNING,
  /** Its script has succeeded, and its effects have yet to be seen. */
  ENDED,
  /** In an observed run, the state holds the values that it assigned. */
  DONE,
  /** It failed because its effects were not seen in time; the detail says what was. */
  UNCONFIRMED,
  /** The detail is the reason. */
  FAILED,
  /** It was in doubt, and the user chose to count it as done. */
  SKIPPED,
  /** It was in doubt, and the user chose to run it again. */
  RETRY,
  /** The whole state in which an observed run began. */
  BEGAN,
  /** The values that were seen to differ from what was known. */
  OBSERVED,
  /** A new workflow, with the whole state from which it starts. Later steps are its. */
  PLAN,
  /** A way back has begun to run, so what is recorded as done may be so no longer. */
  UNDONE;

  boolean isAboutAStep() {
    return this != BEGAN && this != OBSERVED && this != PLAN && this != UNDONE;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
