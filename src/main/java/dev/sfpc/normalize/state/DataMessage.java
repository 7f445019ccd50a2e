package dev.sfpc.normalize.state;

import dev.sfpc.source.Message;

/** What can be wrong with a file of objects, beside what can be wrong with any value. */
enum DataMessage implements Message {
  NOT_SCHEMAS("a file of objects maps each schema to its objects"),
  NOT_OBJECTS("expected the objects of %s: a map from their names to their attributes"),
  NO_NAME("this object has no name"),
  NAME_TWICE("the name '%s' is given twice: it is also at %s"),
  NO_SCHEMA("the model has no schema '%s'"),
  FOREIGN_VALUE("'%s' belongs to no object from data, so only a state file can set it"),
  TABLE_WITHOUT_SCHEMA("a table does not say which schema its objects have"),
  NO_HEADER("no row of this table has a column 'name'"),
  COLUMN_TWICE("the table has two columns for '%s'"),
  NO_COLUMN("this cell is in no column that the header names"),
  NOT_A_ROW("this row has one cell, and the header has %d"),
  SUMMARY_ROW("'%s' looks like a row of totals, and is taken for an object"),
  OPEN_QUOTE("this quote is never closed");

  private final String template;

  DataMessage(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
