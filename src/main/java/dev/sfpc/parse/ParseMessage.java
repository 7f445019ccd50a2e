package dev.sfpc.parse;

import dev.sfpc.source.Message;

/** What can go wrong between files. */
enum ParseMessage implements Message {
  NOT_FOUND("cannot find %s \"%s\""),
  BAD_FILE_NAME("\"%s\" is not a file name on this system"),
  CYCLE("this include leads back to itself: %s"),
  TOP_LEVEL_ONLY("%s can stand only at the top level, but this file is included inside a block"),
  MORE("there are more %s; only the first %d are shown"),
  DIRECTIVE_IS_COMMENT("'%s' has no effect: in classic SFP, '#' starts a comment");

  private final String template;

  ParseMessage(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
