package dev.sfpc.translators.sas;

import dev.sfpc.source.Message;

/** What can be wrong with a SAS file. */
enum SasMessage implements Message {
  EXPECTED("expected %s"),
  TRUNCATED("the file ends where %s was expected"),
  OUT_OF_RANGE("%s must be from %d to %d"),
  COUNT_TOO_LARGE("the file is too short for this %s"),
  VERSION("SAS version %d is not supported; only version 3 is"),
  DERIVED_NOT_BOOLEAN("a derived variable must have two values"),
  WRITES_DERIVED("an operator cannot change a derived variable"),
  HEAD_NOT_DERIVED("an axiom can only set a derived variable"),
  NOT_STRATIFIED("this axiom reads '%s' before that is settled; it must be in a lower layer"),
  CONFLICTING_EFFECTS("this operator gives one variable two values");

  private final String template;

  SasMessage(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
