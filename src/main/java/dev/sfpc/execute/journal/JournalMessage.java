package dev.sfpc.execute.journal;

import dev.sfpc.source.Message;

/** Why a journal cannot be used. */
public enum JournalMessage implements Message {
  UNUSABLE("cannot use the journal %s: %s"),
  LOCKED("another run is in progress: it holds the journal %s"),
  FOREIGN("%s is not a journal of sfpc, so it is left alone"),
  NEWER("the journal %s has format version %s, and this sfpc reads only version %d"),
  DAMAGED("the journal is damaged at this line");

  private final String template;

  JournalMessage(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
