package dev.sfpc.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Refuses a command line of which any part would have no effect, before any work is done. */
final class Usage {
  private static final List<Flag> INPUTS =
      List.of(Flag.STATE, Flag.DECODE, Flag.VALIDATE, Flag.CONVERT, Flag.EXECUTE, Flag.ROLLBACK);

  private final Arguments arguments;
  private final Mode mode;

  private Usage(Arguments arguments, Mode mode) {
    this.arguments = arguments;
    this.mode = mode;
  }

  static void check(Arguments arguments, Mode mode) {
    Usage usage = new Usage(arguments, mode);
    usage.checkFlagsOfMode();
    usage.checkFileCount();
    usage.checkPairs();
    usage.checkLoop();
    usage.checkFormat();
    usage.checkSas();
    usage.checkStandardInput();
    arguments.seconds(Flag.TIMEOUT);
    arguments.seconds(Flag.STEP_TIMEOUT);
    arguments.atLeast(1, Flag.JOBS);
    arguments.atLeast(0, Flag.RETRIES);
    arguments.atLeast(0, Flag.REPLAN);
  }

  static boolean isSas(String file) {
    return file.toLowerCase(Locale.ROOT).endsWith(".sas");
  }

  private void checkFlagsOfMode() {
    for (Flag flag : arguments.flags()) {
      if (mode.takes(flag)) {
        continue;
      } else if (arguments.has(mode.selector())) {
        throw Failure.conflict(modeName(), arguments.spelling(flag));
      }
      List<String> uses = new ArrayList<>();
      for (Mode other : Mode.values()) {
        if (other.takes(flag) && !(other == Mode.EXECUTE && Mode.PLANNING.contains(flag))) {
          String emitted = other.name().toLowerCase(Locale.ROOT);
          uses.add(other.selector() + (other.selector() == Flag.EMIT ? " " + emitted : ""));
        }
      }
      throw Failure.usage(arguments.spelling(flag) + " needs one of " + String.join(", ", uses));
    }
  }

  private void checkFileCount() {
    int count = arguments.files().size();
    if (count < mode.leastFiles()) {
      throw Failure.usage("no file is given");
    } else if (count <= mode.mostFiles()) {
      return;
    } else if (!arguments.has(mode.selector())) {
      throw Failure.usage("give one file to print, or add --plan to plan from one to another");
    }
    List<String> allowed = List.of("no other file", "one file", "FILE, or INITIAL and GOAL");
    throw Failure.usage(modeName() + " takes " + allowed.get(mode.mostFiles()));
  }

  private void checkPairs() {
    exclude(Flag.QUIET, Flag.VERBOSE);
    exclude(Flag.RESUME, Flag.RESTART);
    if (mode != Mode.EXECUTE) {
      require(Flag.MINIMIZE, Flag.PARALLEL);
    }
    if (arguments.has(Flag.OPTIMAL) && arguments.value(Flag.MINIMIZE).orElse("").equals("time")) {
      throw Failure.conflict("--minimize time", "--optimal, which means least cost,");
    }
    if (mode == Mode.ROLLBACK || mode == Mode.VALIDATE) {
      require(Flag.JOURNAL, Flag.ROLLBACK);
      require(Flag.IN_DOUBT, Flag.ROLLBACK);
      exclude(Flag.IN_DOUBT, Flag.OBSERVE);
    } else {
      require(Flag.IN_DOUBT, Flag.RESUME);
    }
    if (mode.takes(Flag.DRY_RUN)) {
      require(Flag.OUTPUT, Flag.DRY_RUN);
    }
    if (mode == Mode.VALIDATE) {
      require(Flag.PRETTY, Flag.FORMAT);
    }
    if (mode == Mode.EXECUTE && arguments.files().isEmpty()) {
      for (Flag flag : Stream.concat(Mode.TASK.stream(), Stream.of(Flag.ROLLBACK)).toList()) {
        if (arguments.has(flag)) {
          throw Failure.usage(arguments.spelling(flag) + " is about the task, and none is given");
        }
      }
    }
  }

  private void checkLoop() {
    require(Flag.REPLAN, Flag.OBSERVE);
    exclude(Flag.CONFIRM, Flag.DRY_RUN);
    if (mode == Mode.EXECUTE) {
      // A new plan is parallel if the workflow is.
      exclude(Flag.EXECUTE, Flag.PARALLEL);
      Mode.PLANNING.forEach(flag -> require(flag, Flag.REPLAN));
    }
  }

  private void checkFormat() {
    String format = arguments.value(Flag.FORMAT).orElse("json");
    if (!format.equals("json") && !format.equals("actions")) {
      exclude(Flag.FORMAT, Flag.PRETTY);
    }
  }

  private void checkSas() {
    for (String file : arguments.files()) {
      if (isSas(file)) {
        if (mode != Mode.PLAN || arguments.files().size() > 1) {
          throw Failure.usage("a SAS task can only be planned, by itself: sfpc --plan " + file);
        }
        for (Flag flag :
            List.of(Flag.DIALECT, Flag.STATE, Flag.OBJECTS, Flag.OBSERVE, Flag.REPAIR)) {
          if (arguments.has(flag)) {
            throw Failure.conflict(arguments.spelling(flag), "a SAS task");
          }
        }
      }
    }
  }

  private void checkStandardInput() {
    List<String> inputs = new ArrayList<>(arguments.taskFiles());
    for (Flag flag : INPUTS) {
      inputs.add(arguments.value(flag).orElse(""));
    }
    if (Collections.frequency(inputs, Request.STANDARD_STREAM) > 1) {
      throw Failure.usage("only one input can be '-', standard input");
    } else if (inputs.contains(Request.STANDARD_STREAM) && arguments.has(Flag.CONFIRM)) {
      throw Failure.usage("--confirm reads its answer from standard input, so no input can be '-'");
    }
  }

  private void exclude(Flag one, Flag other) {
    if (arguments.has(one) && arguments.has(other)) {
      throw Failure.conflict(arguments.spelling(one), arguments.spelling(other));
    }
  }

  private void require(Flag flag, Flag needed) {
    if (arguments.has(flag) && !arguments.has(needed)) {
      throw Failure.usage(
          "with " + modeName() + ", " + arguments.spelling(flag) + " needs " + needed);
    }
  }

  private String modeName() {
    return arguments.spelling(mode.selector());
  }
}
