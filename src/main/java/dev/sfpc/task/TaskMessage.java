package dev.sfpc.task;

import dev.sfpc.source.Message;

/** The faults of a task that show only once an expression is evaluated, in whichever stage. */
public enum TaskMessage implements Message {
  OVERFLOW("a value in this comparison does not fit in 64 bits"),
  BAD_COST("the cost of %s is %s, but must be from 0 to 2,147,483,647"),
  BAD_DURATION("the duration of %s is %s, but must be from 0 to 2,147,483,647");

  private final String template;

  TaskMessage(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
