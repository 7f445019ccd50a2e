package dev.sfpc.check;

import dev.sfpc.source.Message;

/** What can be wrong with a plan or a workflow. */
enum CheckMessage implements Message {
  UNKNOWN_ACTION("%s is not an action of the task"),
  UNKNOWN_PARAMETER("%s gives the parameter '%s', which this action does not have"),
  MISSING_PARAMETER("%s gives no value for the parameter '%s'"),
  WRONG_ARGUMENT("%s gives the parameter '%s' the value %s, which it cannot take"),
  FALSE_CONDITION("%s cannot run: its condition is false"),
  BLOCKED_EFFECT("%s cannot run: this effect %s"),
  NO_COST("%s cannot run: its cost is not an integer"),
  BROKEN_AT_START("the initial state breaks this global constraint"),
  BROKEN_BY_STEP("%s breaks this global constraint"),
  NOT_REPAIRED("this global constraint is still broken at the end"),
  GOAL_MISSED("this goal is not met at the end"),
  NEVER_FOLLOWS("what this constraint asks for does not hold at any point from %s to the end"),
  FOLLOWS_TOO_LATE("what this constraint asks for does not hold within %d step(s) of %s"),
  NOT_PRECEDED("%s sets off this constraint, but what must come before it has not held yet"),
  SIDE_BY_SIDE("%s and %s are synchronized, but neither waits for the other"),
  UNDECIDED("cannot decide whether every order of the steps keeps this");

  private final String template;

  CheckMessage(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
