package dev.sfpc.ground.lifted;

import dev.sfpc.source.Message;

/** What grounding can find wrong with a task. */
public enum GroundMessage implements Message {
  UNBOUNDED("'%s' has no bound, so it goes %s"),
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
