package dev.sfpc.parse.recovery;

import dev.sfpc.source.Message;

/** What can be wrong within one file. */
public enum SyntaxMessage implements Message {
  EXPECTED("expected %s, found %s"),
  MISSING_SEMICOLON("missing ';' at the end of this statement"),
  OTHER_DIALECT("this is %s syntax, but the file is %s"),
  KEYWORD_CASE("'%s' must be written '%s': keywords are lower case"),
  KEYWORD_SPELLING("'%s' is not a keyword"),
  CURLY_QUOTE("%s is a curly quote; a string stands between straight ones (\")"),
  SINGLE_QUOTE("a string stands between double quotes (\"), not single ones"),
  BAD_BACKTICKS("this backtick does not start a whole name"),
  NAME_CHARACTER("'%s' cannot be part of a name"),
  STRAY_CHARACTER("unexpected character '%s' (U+%04X, %s)"),
  UNCLOSED_STRING("this string has no closing quote"),
  UNCLOSED_COMMENT("this comment has no closing '*/'"),
  UNCLOSED_BRACE("this '{' is never closed"),
  UNOPENED_BRACE("this '}' closes nothing"),
  TOO_MANY("too many errors; the rest of this file was not read"),
  INTEGER_RANGE("this integer is too large: it must fit in 64 bits"),
  REAL_RANGE("this number is too large for a float"),
  NEGATIVE_STEPS("a number of steps cannot be negative"),
  UNKNOWN_ESCAPE("'%s' is not an escape sequence"),
  HALF_CHARACTER("the escapes in this string spell half a character"),
  REPEATED_CLAUSE("action '%s' has a second '%s'"),
  NO_EFFECTS("action '%s' has no effects block"),
  CONSTRAINT_AS_VALUE("this is a constraint, so it cannot be computed with or compared"),
  VALUE_AS_CONSTRAINT("this is a value, and not yet a constraint"),
  WORD_AS_NAME("'%s' defines a member of that name here"),
  SHARE_OF_A_PART("a percentage is the whole of a bound, and cannot be computed with"),
  LONE_MODIFIER("'%s' defines an empty object here, and modifies nothing"),
  OBJECT_LIKE_CONSTRAINT("'%s' defines an object here, and enforces nothing"),
  OBJECT_LIKE_KEYWORD("'%s' defines an object here; the keyword is '%s'");

  private final String template;

  SyntaxMessage(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
