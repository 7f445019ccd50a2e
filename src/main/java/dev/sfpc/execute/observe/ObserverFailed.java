package dev.sfpc.execute.observe;

import org.jspecify.annotations.Nullable;

/** The state of the real system could not be had. The message says why, in a few lines. */
public final class ObserverFailed extends RuntimeException {
  public ObserverFailed(String reason, @Nullable Throwable cause) {
    super(reason, cause);
  }
}
