package dev.sfpc.ground.lifted;

import dev.sfpc.source.Message;

/** What grounding can find wrong with a task. */
public enum GroundMessage implements Message {
  UNBOUNDED("no %s bound on '%s' was found, so it goes %s"),
  RANGE_UNKNOWN("the range of '%s' depends on other variables, and may go %s"),
  TOO_WIDE("'%s' has too wide a range: it goes %s"),
  UNLISTED_MEMBER(
      "'%s' is made a member of a set or vector, so its values must be listed, and it goes %s"),
  NOT_LINEAR(
      "this comparison multiplies or divides numbers that change, so an export must list their values, and that goes %s"),
  TOO_MANY_SETS(
      "'%s' is changed by 'add' or 'remove' and is also used as a member or with ':different',"
          + " so it may have at most %d possible members"),
  NEVER_RUNS("the action '%s' can never run"),
  UNCHANGEABLE_GOAL("no action can make this goal true: %s");

  private final String template;

  GroundMessage(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
