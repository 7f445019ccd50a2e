package dev.sfpc.fmt;

import dev.sfpc.source.Message;

/** Why a file that has no syntax error is left as it is. */
enum FormatMessage implements Message {
  MEANING_WOULD_CHANGE("cannot format %s without changing how it is read");

  private final String template;

  FormatMessage(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
