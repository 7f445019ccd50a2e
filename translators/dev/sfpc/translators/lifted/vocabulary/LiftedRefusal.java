package dev.sfpc.translators.lifted.vocabulary;

import dev.sfpc.source.BadInput;
import dev.sfpc.source.Message;
import dev.sfpc.source.Span;

/** What lifted PDDL cannot say. */
public enum LiftedRefusal implements Message {
  DIVISION("a division of values that actions change", "PDDL's division does not round"),
  NESTED_SUM("a changing sum inside another sum", "an effect cannot read a sum's next value"),
  BUILT_VECTOR("a vector built from parameters or attributes", "each vector must be an object"),
  BUILT_MEMBER("a computed number or a changing set as a member", "members must be objects"),
  NUMBER_IN_LOOP(
      "a number from a loop's member, given to another object",
      "PDDL cannot assign a fluent twice in one step"),
  HUGE_NUMBER("arithmetic on %s", "planners are exact only up to 2^53"),
  WIDE_TABLE("a value that depends on this many choices of objects", "the problem must list each");

  private final String construct;
  private final String reason;

  LiftedRefusal(String construct, String reason) {
    this.construct = construct;
    this.reason = reason;
  }

  @Override
  public String template() {
    return construct + " has no form in lifted PDDL: " + reason;
  }

  public BadInput at(Span at, Object... arguments) {
    return new BadInput(error(at, arguments).withHint("leave out --lifted for the ground export"));
  }
}
