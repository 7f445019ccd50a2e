package dev.sfpc.cli;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Optional;

/** What the command has of the process around it. Tests make their own. */
record Surroundings(
    InputStream in,
    OutputStream out,
    OutputStream err,
    Map<String, String> environment,
    boolean outIsTerminal,
    boolean errIsTerminal) {
  /** An environment variable; an empty one counts as not set. */
  Optional<String> variable(String name) {
    String value = environment.get(name);
    return value == null || value.isEmpty() ? Optional.empty() : Optional.of(value);
  }

  boolean takesControlCodes() {
    return !"dumb".equals(environment.get("TERM"));
  }

  boolean takesColor() {
    return takesControlCodes() && variable("NO_COLOR").isEmpty();
  }
}
