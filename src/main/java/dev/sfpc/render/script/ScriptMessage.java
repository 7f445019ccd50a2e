package dev.sfpc.render.script;

import dev.sfpc.source.Message;

/** Why no script can stand for a step. */
public enum ScriptMessage implements Message {
  NOT_A_FILE_NAME("%s cannot have a script: '%s' is not a plain file name"),
  HOLDS_NUL("%s cannot be run: its parameter %s holds a NUL, which no argument can"),
  NAME_HOLDS_NUL("%s cannot be run: its name holds a NUL, which no variable can"),
  TOO_LONG("%s cannot be run: its parameter %s is longer than an argument can be"),
  NOT_A_HOST("%s cannot be in a playbook: '%s' is not a name that an inventory can give a host");

  private final String template;

  ScriptMessage(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
