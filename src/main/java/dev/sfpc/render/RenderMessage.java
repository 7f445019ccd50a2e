package dev.sfpc.render;

import dev.sfpc.source.Message;

/** Why a printed workflow may not serve its reader. */
enum RenderMessage implements Message {
  PAST_MERMAID_LIMIT(
      "the flowchart has %,d %s, and by default Mermaid draws none with more than %,d");

  private final String template;

  RenderMessage(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
