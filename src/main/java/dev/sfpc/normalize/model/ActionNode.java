package dev.sfpc.normalize.model;

import dev.sfpc.parse.tree.Statement;

/** An action of one object. All that inherit it share its definition. */
public final class ActionNode extends Node {
  private final Statement.ActionDefinition definition;

  public ActionNode(ObjectNode parent, String name, Statement.ActionDefinition definition) {
    super(parent, name, definition.at());
    this.definition = definition;
  }

  public Statement.ActionDefinition definition() {
    return definition;
  }

  @Override
  public Type type() {
    return Type.ACTION;
  }
}
