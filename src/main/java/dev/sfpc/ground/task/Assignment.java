package dev.sfpc.ground.task;

/** An effect: if {@code when} holds before the step, the variable gets the value. */
public record Assignment(int variable, int value, Condition when) {
  public Assignment(int variable, int value) {
    this(variable, value, Conditions.TRUE);
  }

  public boolean isConditional() {
    return !Conditions.isTrue(when);
  }
}
