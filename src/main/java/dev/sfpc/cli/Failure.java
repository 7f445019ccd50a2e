package dev.sfpc.cli;

import dev.sfpc.Limit;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;

/** Ends the command with a message. */
final class Failure extends RuntimeException {
  private final Exit exit;

  private Failure(Exit exit, String message) {
    super(message, null, false, false);
    this.exit = exit;
  }

  static Failure usage(String message) {
    return new Failure(Exit.USAGE, message);
  }

  static Failure conflict(String one, String other) {
    return usage(one + " and " + other + " cannot be used together");
  }

  static Failure gaveUp(Limit limit, List<String> advice) {
    String message =
        switch (limit) {
          case TIME ->
              "gave up at the time limit\n  allow longer with --timeout SECONDS, or 0 for no limit";
          case MEMORY -> "gave up at the memory limit\n  allow more, as with SFPC_JAVA_OPTS=-Xmx8g";
          case INCOMPLETE_SEARCH -> "gave up: the planner stopped with neither a plan nor a proof";
        };
    return new Failure(
        Exit.GAVE_UP, advice.isEmpty() ? message : message + "\n  " + String.join("\n  ", advice));
  }

  static Failure unwritable(Object target, String reason) {
    return new Failure(Exit.BAD_INPUT, "cannot write " + target + ": " + reason);
  }

  static Failure unwritable(Object target, IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return unwritable(target, "no such folder");
    } else if (cause instanceof AccessDeniedException) {
      return unwritable(target, "permission denied");
    }
    return unwritable(
        target,
        String.valueOf(
            cause instanceof FileSystemException named ? named.getReason() : cause.getMessage()));
  }

  Exit exit() {
    return exit;
  }
}
