package dev.sfpc.render.json;

import dev.sfpc.source.Message;

/** What can be wrong with a saved workflow. */
enum ReadMessage implements Message {
  EMPTY("expected a workflow in JSON, but the file is empty"),
  CUT_SHORT("the file ends inside %s that starts here"),
  NOT_JSON("this is not JSON: %s"),
  CURLY_QUOTE("this is a curly quote; JSON needs straight ones (\")"),
  WRONG_CASE("'%s' must be written in lower case"),
  TRAILING_TEXT("there is more text after the end of the workflow"),
  TOO_LONG("this number or name is too long"),
  DUPLICATE_KEY("'%s' is given twice"),
  EXPECTED("expected %s, but found %s"),
  MISSING_KEY("%s needs the key '%s'"),
  UNKNOWN_KEY("the key '%s' means nothing here, and is passed over"),
  UNKNOWN_TYPE("the type must be sequential, parallel, partial-order or stage, not '%s'"),
  UNKNOWN_VERSION("this sfpc cannot read version %s of the workflow format"),
  NO_PLAN("this file holds no workflow: it records that no plan was found"),
  WRONG_TOTAL("'total' is %s, but the workflow has %s"),
  OUT_OF_RANGE("this number is out of range"),
  WRONG_KIND("'types' says that this is of the kind '%s', which it cannot be"),
  WRONG_THIS("'this' must be the object that has the action, %s"),
  DUPLICATE_ID("two steps have the id %s; the other is at %s"),
  DANGLING_ID("no step has the id %s"),
  NO_ORDER("a step of a parallel workflow needs '%s', even if it is empty"),
  ONE_SIDED("step %s comes before step %s here, but the other step does not say so%s"),
  AGAINST_POSITION("this puts step %s before step %s, against their places in the workflow"),
  CYCLE("these steps wait for each other: %s");

  private final String template;

  ReadMessage(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
