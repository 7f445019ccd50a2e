package dev.sfpc.ground.lifted;

import dev.sfpc.source.Message;

/** What grounding can find wrong with a task. */
public enum GroundMessage implements Message {
  UNBOUNDED("'%s' has no bound, so it goes %s"),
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
