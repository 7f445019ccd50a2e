package dev.sfpc.source;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A kind of diagnostic. Each stage lists its own in one enum, a line each. */
public interface Message {
  /** The text, as a {@link String#format} template. */
  String template();

  default Problem error(@Nullable Span at, Object... arguments) {
    return new Problem(Problem.Gravity.ERROR, at, format(arguments), List.of());
  }

  default Problem warning(@Nullable Span at, Object... arguments) {
    return new Problem(Problem.Gravity.WARNING, at, format(arguments), List.of());
  }

  private String format(Object... arguments) {
    return String.format(Locale.ROOT, template(), arguments);
  }
}
