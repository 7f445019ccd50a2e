package dev.sfpc.translators.sas;

import dev.sfpc.source.Message;

/** What can be wrong with a SAS file. */
enum SasMessage implements Message {
  EXPECTED("expected %s"),
  TRUNCATED("the file ends where %s was expected"),
  OUT_OF_RANGE("%s must be from %d to %d"),
  COUNT_TOO_LARGE("the file is too short for this %s"),
  VERSION("SAS version %d is not supported; only version 3 is"),
  AXIOMS("axioms (derived variables) are not supported"),
  CONDITIONAL_EFFECTS("conditional effects are not supported"),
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
