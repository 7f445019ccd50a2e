package dev.sfpc.source;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong with the user's input.
 *
 * @param at null only where there is no text to point at, as for a file that cannot be read
 * @param hints what to do about it, a line each
 */
public record Problem(Gravity severity, @Nullable Span at, String message, List<String> hints) {
  /** Whether the run can go on. */
  public enum Gravity {
    ERROR,
    WARNING
  }

  public Problem withHint(String hint) {
    return new Problem(
        severity, at, message, Stream.concat(hints.stream(), Stream.of(hint)).toList());
  }
}
