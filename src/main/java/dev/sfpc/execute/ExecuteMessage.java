package dev.sfpc.execute;

import dev.sfpc.source.Message;

/** Why a run is refused before its first step. */
enum ExecuteMessage implements Message {
  NO_HOME("cannot use %s as SFP_HOME: %s"),
  NO_SCRIPT("no script for %s"),
  OUTSIDE_HOME("the script for %s, %s, leads outside SFP_HOME, to %s"),
  UNREADABLE_SCRIPT("cannot read the script for %s, %s: %s"),
  CRLF_SCRIPT("the script %s has the line ends of Windows, with which it cannot run"),
  NOT_ENCODABLE("%s cannot be run: this locale cannot spell its name or its arguments"),
  MORE("and %d more like these"),
  UNFINISHED("an earlier run did not finish: its journal, %s, has %d of %s done"),
  NOTHING_TO_RESUME("there is no run to resume: %s records none"),
  CHANGED("the workflow is not the one that the journal %s records: %s"),
  STILL_RUNNING("step %s is still running, as process %d, although the run that started it ended"),
  LEFT_A_PROCESS("step %s cannot run again: its last attempt left process %d running"),
  OVERTAKEN("another run has written to the journal %s meanwhile"),
  NEEDS_OBSERVER("the run in %s was observed, so it cannot go on blind"),
  ROLLED_BACK(
      "the run in %s has been rolled back, in whole or in part, so its journal does not say what is done"),
  NOT_REPLANNABLE("a new plan in the middle of a run could not keep this constraint"),
  NOTHING_TO_UNDO("there is no run to roll back: %s records none"),
  TAKEN_AS_NOT_RUN("step %s did not succeed, and is taken to have changed nothing"),
  BROKEN_NOW("what is there breaks this global constraint"),
  DRIFTED("the workflow would not go on"),
  IN_DOUBT("step %s is in doubt: it may have run, in whole or in part");

  private final String template;

  ExecuteMessage(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
