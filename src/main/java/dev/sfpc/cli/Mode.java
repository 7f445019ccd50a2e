package dev.sfpc.cli;

import static dev.sfpc.cli.Flag.BACKEND;
import static dev.sfpc.cli.Flag.DIALECT;
import static dev.sfpc.cli.Flag.DRY_RUN;
import static dev.sfpc.cli.Flag.FORMAT;
import static dev.sfpc.cli.Flag.IN_DOUBT;
import static dev.sfpc.cli.Flag.JOBS;
import static dev.sfpc.cli.Flag.JOURNAL;
import static dev.sfpc.cli.Flag.OBJECTS;
import static dev.sfpc.cli.Flag.OPTIMAL;
import static dev.sfpc.cli.Flag.OUTPUT;
import static dev.sfpc.cli.Flag.PARALLEL;
import static dev.sfpc.cli.Flag.PRETTY;
import static dev.sfpc.cli.Flag.QUIET;
import static dev.sfpc.cli.Flag.REPAIR;
import static dev.sfpc.cli.Flag.RESTART;
import static dev.sfpc.cli.Flag.RESUME;
import static dev.sfpc.cli.Flag.ROOT;
import static dev.sfpc.cli.Flag.SKIP_GLOBALS;
import static dev.sfpc.cli.Flag.STATS;
import static dev.sfpc.cli.Flag.STEP_TIMEOUT;
import static dev.sfpc.cli.Flag.TIMEOUT;
import static dev.sfpc.cli.Flag.VERBOSE;
import static dev.sfpc.cli.Flag.YAML;

import java.util.List;

/** What the command is asked to do, with the flags and the number of files that each use takes. */
enum Mode {
  // The earlier of two modes wins if it takes the other's flag: --check -x is SYNTAX.
  FMT(Flag.FMT, 1, Integer.MAX_VALUE),
  LSP(Flag.LSP, 0, 0),
  SYNTAX(Flag.SYNTAX, 1, Integer.MAX_VALUE),
  TYPES(Flag.TYPES, 1, Integer.MAX_VALUE),
  CHECK(Flag.CHECK, 1, 2),
  PLAN(Flag.PLAN, 1, 2),
  DECODE(Flag.DECODE, 1, 2),
  VALIDATE(Flag.VALIDATE, 1, 2),
  CONVERT(Flag.CONVERT, 0, 0),
  EXECUTE(Flag.EXECUTE, 0, 2),
  SOLVE_EXECUTE(Flag.SOLVE_EXECUTE, 1, 2),
  ROLLBACK(Flag.ROLLBACK, 1, 2),
  JSON(Flag.EMIT, 1, 1),
  STATE(Flag.EMIT, 1, 1),
  SAS(Flag.EMIT, 1, 2),
  PDDL(Flag.EMIT, 1, 2);

  static final List<Flag> TASK =
      List.of(DIALECT, Flag.STATE, OBJECTS, Flag.OBSERVE, REPAIR, TIMEOUT);
  private static final List<Flag> ALWAYS = List.of(STATS, QUIET, VERBOSE);
  static final List<Flag> PLANNING = List.of(PARALLEL, Flag.MINIMIZE, OPTIMAL, BACKEND);
  private static final List<Flag> PRINTING = List.of(FORMAT, PRETTY, OUTPUT);
  private static final List<Flag> RUNNING =
      List.of(
          JOBS,
          DRY_RUN,
          RESUME,
          RESTART,
          IN_DOUBT,
          STEP_TIMEOUT,
          JOURNAL,
          OUTPUT,
          Flag.CONFIRM,
          Flag.RETRIES,
          Flag.REPLAN);

  private final Flag selector;
  private final int leastFiles;
  private final int mostFiles;

  Mode(Flag selector, int leastFiles, int mostFiles) {
    this.selector = selector;
    this.leastFiles = leastFiles;
    this.mostFiles = mostFiles;
  }

  static Mode of(Arguments arguments) {
    for (Mode mode : values()) {
      if (mode.selector != Flag.EMIT && arguments.has(mode.selector)) {
        return mode;
      }
    }
    return arguments.choice(Flag.EMIT, Mode.class).orElse(JSON);
  }

  Flag selector() {
    return selector;
  }

  int leastFiles() {
    return leastFiles;
  }

  int mostFiles() {
    return mostFiles;
  }

  boolean takes(Flag flag) {
    return flag == selector
        || ALWAYS.contains(flag)
        || flagGroups().stream().anyMatch(group -> group.contains(flag));
  }

  private List<List<Flag>> flagGroups() {
    return switch (this) {
      case LSP -> List.of(List.of(DIALECT));
      case FMT, SYNTAX -> List.of(List.of(Flag.CHECK, DIALECT));
      case TYPES -> List.of(List.of(Flag.CHECK, DIALECT, ROOT, OUTPUT));
      case CHECK -> List.of(List.of(DIALECT, Flag.STATE, OBJECTS, Flag.OBSERVE, REPAIR));
      case PLAN -> List.of(TASK, PLANNING, PRINTING);
      case DECODE -> List.of(TASK, PRINTING, List.of(PARALLEL));
      case VALIDATE -> List.of(TASK, PRINTING, List.of(Flag.ROLLBACK, JOURNAL, IN_DOUBT));
      case CONVERT -> List.of(PRINTING);
      case EXECUTE -> List.of(TASK, PLANNING, RUNNING, List.of(Flag.ROLLBACK));
      case ROLLBACK -> List.of(TASK, PLANNING, PRINTING, List.of(JOURNAL, IN_DOUBT));
      case SOLVE_EXECUTE -> List.of(TASK, PLANNING, RUNNING);
      case JSON -> List.of(List.of(DIALECT, OUTPUT, PRETTY, YAML, OBJECTS, ROOT, SKIP_GLOBALS));
      case STATE ->
          List.of(List.of(DIALECT, OUTPUT, PRETTY, YAML, Flag.STATE, OBJECTS, Flag.OBSERVE));
      case SAS -> List.of(TASK, List.of(OUTPUT));
      case PDDL -> List.of(TASK, List.of(OUTPUT, Flag.LIFTED));
    };
  }
}
