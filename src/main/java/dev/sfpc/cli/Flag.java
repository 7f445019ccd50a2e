package dev.sfpc.cli;

import java.util.List;

/** Every flag of the command, in the order of {@code --help}. */
enum Flag {
  EMIT("--emit", "json|state|sas|pddl", "print the specification, its values, or the task"),
  LIFTED("--lifted", "", "with --emit pddl: types and action parameters"),
  CHECK("--check", "", "report faults and print nothing"),
  PLAN("--plan", "", "find a workflow; FILE may also be a .sas task"),
  DECODE("--decode", "PLAN", "turn another planner's plan into a workflow"),
  VALIDATE("--validate", "WORKFLOW", "check a workflow against the task"),
  CONVERT("--convert", "WORKFLOW", "print a saved workflow; takes no task"),
  EXECUTE("--execute", "WORKFLOW", "run it; with a task, validate it first"),
  SOLVE_EXECUTE("--solve-execute --exec-bash", "", "plan, then run"),
  ROLLBACK("--rollback", "WORKFLOW", "plan the way back from where its run stands"),

  FMT("--fmt", "", "format files in place; with --check, only list"),
  LSP("--lsp", "", "serve an editor over standard input and output"),
  DIALECT("--dialect", "classic|typed", "skip detection"),
  STATE("--state", "FILE", "observed values, in JSON or YAML"),
  OBJECTS("--objects", "[SCHEMA=]FILE", "objects from JSON, YAML or CSV; may be repeated"),
  OBSERVE("--observe", "COMMAND", "prints the real state, to plan and check by"),
  REPAIR("--repair", "", "start from a state that breaks a constraint"),

  PARALLEL("-l --parallel", "", "order steps only as far as safety needs"),
  MINIMIZE("--minimize", "cost|time", "what a parallel plan must give up none of"),
  OPTIMAL("--optimal", "", "least total cost, proved"),
  BACKEND("--backend", "auto|builtin|fd", "auto is Fast Downward if FD_SEARCH is set"),
  TIMEOUT("--timeout", "SECONDS", "give up after this long (60; 0 for never)"),

  JOBS("--jobs", "N", "run up to N steps side by side (1)"),
  CONFIRM("--confirm", "", "show each plan, and ask before running it"),
  RETRIES("--retries", "N", "try a failed step again, up to N times"),
  REPLAN("--replan", "N", "plan again on drift, up to N times"),
  DRY_RUN("--dry-run", "", "print what would run"),
  RESUME("--resume", "", "go on with an unfinished run"),
  RESTART("--restart", "", "discard an unfinished run and start over"),
  IN_DOUBT("--in-doubt", "retry|skip", "decide for a step that may have run"),
  STEP_TIMEOUT("--step-timeout", "SECONDS", "fail a step that takes longer"),
  JOURNAL("--journal", "FILE", "where the run is recorded"),

  OUTPUT("-o --output", "PATH", "replace this file, on success only"),
  FORMAT(
      "--format",
      "json|actions|text|dot|mermaid|svg|png|html|ansible",
      "how a workflow is printed (json)"),
  PRETTY("-r --pretty", "", "indent JSON"),
  YAML("-y --yaml", "", "print the specification or its values as YAML"),
  STATS("--stats", "", "show the time and sizes of each stage"),
  QUIET("-q --quiet", "", "show errors only"),
  VERBOSE("-v --verbose", "", "say what is being done"),
  HELP("-h --help", "", "print this help"),
  VERSION("--version", "", "print the version"),

  ROOT("-m", "", "print the root instead of main"),
  SKIP_GLOBALS("-g", "", "print even if a global constraint is false"),
  SYNTAX("-x", "", "check syntax only"),
  TYPES("-t", "", "check, and list the types"),
  FDR("-f -d", "", "--emit sas"),
  PLAN_ACTIONS("-p", "", "--plan --parallel --format actions");

  private final String spellings;
  private final String argument;
  private final String help;

  Flag(String spellings, String argument, String help) {
    this.spellings = spellings;
    this.argument = argument;
    this.help = help;
  }

  List<String> spellings() {
    return List.of(spellings.split(" ", -1));
  }

  /** What follows the flag: nothing, a placeholder, or its choices between bars. */
  String argument() {
    return argument;
  }

  /** The values that it takes; empty if they are not a fixed list. */
  List<String> choices() {
    return argument.contains("|") ? List.of(argument.split("\\|", -1)) : List.of();
  }

  String help() {
    return help;
  }

  /** Its first long spelling, if it has one. */
  @Override
  public String toString() {
    for (String spelling : spellings()) {
      if (spelling.startsWith("--")) {
        return spelling;
      }
    }
    return spellings().get(0);
  }
}
