package dev.sfpc.translators.downward;

import dev.sfpc.limits.Deadline;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/**
 * How to run the planner.
 *
 * @param environment holds the {@code FD_} settings and {@code TMPDIR}, and is handed to the
 *     planner
 * @param workingDirectory where a relative path in those settings starts
 * @param notices hears a line for the user: a warning, or where files were kept
 */
public record PlannerOptions(
    Map<String, String> environment,
    Path workingDirectory,
    boolean optimal,
    Deadline deadline,
    Consumer<String> notices) {
  /** The value of an environment variable; empty where it is not set. */
  String setting(String name) {
    return environment.getOrDefault(name, "");
  }

  /** Whether the planner is that of 2014, the only one with a separate preprocessor. */
  boolean isOf2014() {
    return !setting(Programs.PREPROCESS).isBlank();
  }
}
