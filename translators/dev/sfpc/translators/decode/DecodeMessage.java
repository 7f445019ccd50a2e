package dev.sfpc.translators.decode;

import dev.sfpc.source.Message;

/** What can be wrong with a plan file. */
enum DecodeMessage implements Message {
  NOT_A_STEP("expected a step, such as (name) or 0: (name)"),
  UNKNOWN_ACTION("the exported task has no action '%s'"),
  WRONG_ARITY("'%s' takes %d arguments, and this step has %d"),
  WRONG_ARGUMENT("'%s' cannot be argument %d of '%s'");

  private final String template;

  DecodeMessage(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
