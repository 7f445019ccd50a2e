package dev.sfpc.parse.syntax;

import dev.sfpc.source.Message;

/** What can be wrong within one file. */
enum SyntaxMessage implements Message {
  UNEXPECTED("unexpected '%s'"),
  INTEGER_RANGE("this integer is too large: it must fit in 64 bits"),
  REAL_RANGE("this number is too large for a float"),
  NEGATIVE_STEPS("a number of steps cannot be negative"),
  UNKNOWN_ESCAPE("'%s' is not an escape sequence"),
  HALF_CHARACTER("the escapes in this string spell half a character"),
  REPEATED_CLAUSE("'%s' has its %s already"),
  NO_EFFECTS("'%s' has no effects block");

  private final String template;

  SyntaxMessage(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
