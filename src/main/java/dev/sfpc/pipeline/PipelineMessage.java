package dev.sfpc.pipeline;

import dev.sfpc.source.Message;

/** The faults that only two stages together can find. */
enum PipelineMessage implements Message {
  FALSE_GLOBAL("this global constraint is false of the specification");

  private final String template;

  PipelineMessage(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
